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
  /** The key of each entry that has been handed over before. */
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
    const { int32 } = this.#runtime;
    const scales = laneScales(this.#spec.digitOffsets);
    const measures = this.#group.amounts.length || 1;
    const words = cellBytes(this.#spec) / 4;
    const step = entryBytes(this.#spec, this.#group) / 4;
    const end = int32[REGISTER.nextEntry / 4]! / 4;
    const cells = new Int32Array(((end - OUTPUT / 4) / step) * measures * words);
    const counts = 2 * scales.length;
    const keys: string[] = [];
    let length = 0;
    for (let entry = OUTPUT / 4, nth = 0; entry < end; entry += step, nth++) {
      const key = (this.#keys[nth] ??= this.#keyAt(4 * entry));
      let from = entry + step - measures * words;
      if (int32[from + counts] === 0) continue;
      for (let measure = 0; measure < measures; measure++, length += words) {
        for (let at = length; at < length + words; at++, from++) {
          cells[at] = int32[from]!;
          int32[from] = 0;
        }
        cells[length + counts + 2] = measure;
        cells[length + counts + 3] = keys.length;
        if (this.#spec.keepsRange) decodeRange(cells, length + counts + 4, scales.length / 2);
      }
      keys.push(key);
    }
    this.#rows = 0;
    if (length === 0) return;
    const base64 = Buffer.from(cells.buffer, 0, 4 * length).toString('base64');
    this.#receive({ periods: [], keys, scales, width: words / 2, cells: base64 }, length / words);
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
