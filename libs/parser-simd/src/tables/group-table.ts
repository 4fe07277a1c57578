import type { Dialect, GroupPlan, PackedSums } from '@ledgerfold/core';
import { fieldText, indexFields } from '@ledgerfold/field-scanner';
import { laneScales } from '../loop/amounts.js';
import { entryBytes, MOST_ROWS_IN_TURN } from '../loop/groups.js';
import { decodeRange } from '../loop/ranges.js';
import { type GroupSpec, type LoopSpec, type Run } from '../loop/spec.js';
import { cellBytes, MAX_AMOUNTS } from '../loop/sums.js';
import { MEMORY_BYTES, OUTPUT, REGISTER } from '../memory-map.js';
import type { Runtime } from '../wasm/runtime.js';
import { WEIGHTS } from './vocabulary.js';
import { MAX_LOAD } from './word-tables.js';

/** The entries that loop/groups.ts makes and adds to. When they are too many, they are handed over and dropped. */
export class GroupTable {
  /** The entries take no more room as they fill, so they do not count. */
  readonly size = 0;
  readonly #runtime: Runtime;
  readonly #plan: GroupPlan;
  readonly #spec: LoopSpec;
  readonly #group: GroupSpec;
  readonly #dialect: Dialect;
  readonly #receive: (sums: PackedSums, count: number) => void;
  /** The key of each entry that `empty` has met. */
  #keys: string[] = [];
  #rows = 0;

  /** `receive` gets the sums whenever the cells are emptied. */
  constructor(
    runtime: Runtime,
    plan: GroupPlan,
    spec: LoopSpec,
    receive: (sums: PackedSums, count: number) => void,
  ) {
    this.#runtime = runtime;
    this.#plan = plan;
    this.#spec = spec;
    this.#group = spec.group!;
    this.#dialect = { delimiter: String.fromCharCode(spec.delimiter), padded: spec.padded };
    this.#receive = receive;
    const bytes = entryBytes(spec, this.#group);
    const most = Math.min(
      MAX_LOAD * 2 ** this.#group.key.slotBits,
      (MEMORY_BYTES - OUTPUT) / bytes,
    );
    runtime.int32[REGISTER.nextEntry / 4] = OUTPUT;
    runtime.int32[REGISTER.entriesEnd / 4] =
      OUTPUT + (Math.floor(most) - MOST_ROWS_IN_TURN) * bytes;
    runtime.int32.set(WEIGHTS[1], REGISTER.signWeights / 4);
  }

  /** To be called before the loop adds up to so many rows. */
  expect(rows: number): void {
    if (this.#rows + rows > MAX_AMOUNTS) this.empty();
    this.#rows += rows;
  }

  /** Hands over the sums, and keeps the entries. */
  empty(): void {
    const step = entryBytes(this.#spec, this.#group);
    const entries = (this.#runtime.int32[REGISTER.nextEntry / 4]! - OUTPUT) / step;
    this.#readNewKeys(entries, step);
    const measures = this.#group.amounts.length || 1;
    const words = cellBytes(this.#spec) / 4;
    const cells = new Int32Array(entries * measures * words);
    const keys = this.#moveCells(cells, step / 4, measures, words);
    this.#rows = 0;
    if (keys.length === 0) return;
    const count = keys.length * measures;
    const base64 = Buffer.from(cells.buffer, 0, 4 * words * count).toString('base64');
    const scales = laneScales(this.#spec.digitOffsets);
    this.#receive({ periods: [], keys, scales, width: words / 2, cells: base64 }, count);
  }

  /** Drops the entries too, and leaves the slots empty. */
  clear(): void {
    this.empty();
    const { slots, slotBits } = this.#group.key;
    // A search may run on into as many slots again.
    this.#runtime.int32.fill(0, slots / 4, slots / 4 + 2 * 2 ** slotBits);
    this.#runtime.int32[REGISTER.nextEntry / 4] = OUTPUT;
    this.#keys = [];
  }

  #readNewKeys(entries: number, step: number): void {
    const keys = this.#keys;
    while (keys.length < entries) keys.push(this.#keyAt(OUTPUT + keys.length * step));
  }

  /** Moves the cells of the entries that have rows, and gives their keys. */
  #moveCells(cells: Int32Array, step: number, measures: number, words: number): string[] {
    const { int32 } = this.#runtime;
    const { digitOffsets, keepsRange } = this.#spec;
    const counts = 4 * digitOffsets.length;
    const keys: string[] = [];
    this.#keys.forEach((key, nth) => {
      let from = OUTPUT / 4 + (nth + 1) * step - measures * words;
      if (int32[from + counts] === 0) return;
      for (let measure = 0; measure < measures; measure++) {
        const cell = (keys.length * measures + measure) * words;
        for (let at = cell; at < cell + words; at++, from++) {
          cells[at] = int32[from]!;
          int32[from] = 0;
        }
        cells[cell + counts + 2] = measure;
        cells[cell + counts + 3] = keys.length;
        if (keepsRange) decodeRange(cells, cell + counts + 4, digitOffsets.length);
      }
      keys.push(key);
    });
    return keys;
  }

  /** A spelling has the columns in the file's order. */
  #keyAt(entry: number): string {
    const { runs } = this.#group.key;
    if (this.#plan.by.length === 1)
      return this.#plan.keyOf([this.#field(entry, this.#endOfRun(entry, runs[0]!))]);
    const byColumn = new Map<number, string>();
    let start = entry;
    for (const run of runs) {
      const written = this.#runtime.bytes.subarray(start, this.#endOfRun(start, run));
      const { separators } = indexFields(written, this.#dialect);
      // A single empty field is no record, and so has no separators.
      for (let at = 0; at <= run.last - run.first; at++) {
        byColumn.set(
          run.first + at,
          this.#field(start + separators[at]! + 1, start + (separators[at + 1] ?? 0)),
        );
      }
      start += 16 * run.vectors;
    }
    return this.#plan.keyOf(this.#plan.by.map((column) => byColumn.get(column)!));
  }

  /** A run has its fields as they are written, a separator, and then zeros. */
  #endOfRun(start: number, { vectors }: Run): number {
    const { uint8 } = this.#runtime;
    let end = start + 16 * vectors - 1;
    while (uint8[end] === 0) end--;
    return end;
  }

  #field(start: number, end: number): string {
    return fieldText(this.#runtime.bytes, start, end, this.#dialect)!;
  }
}
