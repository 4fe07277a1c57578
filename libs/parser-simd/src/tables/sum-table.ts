import type { Grouping, PackedSums } from '@ledgerfold/core';
import { laneScales } from '../loop/amounts.js';
import type { LoopSpec } from '../loop/spec.js';
import { cellBytes, MAX_AMOUNTS, UNWANTED_CELLS } from '../loop/sums.js';
import { OUTPUT, REGISTER } from '../memory-map.js';
import type { Runtime } from '../wasm/runtime.js';
import { PeriodCache } from './period-cache.js';

/** Beyond any time, and within an i64. */
const FAR = 2 ** 62;

/** The cells that loop/sums.ts adds to: a row of them for each period, with one for each key. */
export class SumTable {
  readonly #runtime: Runtime;
  readonly #keys: readonly string[];
  readonly #grouping: Grouping;
  readonly #cellBytes: number;
  readonly #scales: readonly number[];
  readonly #receive: (sums: PackedSums, count: number) => void;
  readonly #periodCache: PeriodCache;
  /** The offset of each period's cells, where there are periods. */
  readonly #periods = new Map<string, number>();
  #cellsPerPeriod = 1;
  #amounts = 0;

  /** `receive` gets the sums whenever the cells are emptied. */
  constructor(
    runtime: Runtime,
    spec: LoopSpec,
    keys: readonly string[],
    grouping: Grouping,
    receive: (sums: PackedSums, count: number) => void,
  ) {
    this.#runtime = runtime;
    this.#keys = keys;
    this.#grouping = grouping;
    this.#receive = receive;
    this.#cellBytes = cellBytes(spec);
    this.#scales = laneScales(spec.digitOffsets);
    this.#periodCache = new PeriodCache(runtime);
    const before = Math.max(-FAR, Math.min(Math.ceil(grouping.before), FAR));
    runtime.int64[REGISTER.before / 8] = BigInt(before);
  }

  /** At least as many as the sums that it holds. */
  get size(): number {
    return (this.#cellsPerPeriod - 1) * (this.#grouping.periodAt ? this.#periods.size : 1);
  }

  /** To be called before the loop adds up to so many amounts. */
  expect(amounts: number): void {
    if (this.#amounts + amounts > MAX_AMOUNTS) this.empty();
    this.#amounts += amounts;
  }

  /** Makes room for a key, unless there are too many. */
  admits(key: number): boolean {
    const most = Math.floor(UNWANTED_CELLS / this.#cellBytes);
    if (key >= most) return false;
    if (key < this.#cellsPerPeriod) return true;
    if (this.#grouping.periodAt) {
      // The rows of periods lie end to end, so they cannot grow in place.
      this.empty();
      this.#cellsPerPeriod = Math.min(2 ** Math.ceil(Math.log2(key + 1)), most);
    } else {
      this.#zero(this.#cellsPerPeriod * this.#cellBytes, key + 1 - this.#cellsPerPeriod);
      this.#cellsPerPeriod = key + 1;
    }
    return true;
  }

  /** Gives cells to the period of the time at which the loop has stopped. */
  addMissedPeriod(): void {
    const time = this.#runtime.float64[REGISTER.missedTime / 8]!;
    const { before } = this.#grouping;
    const { label, start, end } =
      time < before
        ? this.#grouping.periodAt!(time)
        : { label: undefined, start: before, end: Infinity };
    // The loop would ask again for ever.
    if (!(start <= time && time < end))
      throw new RangeError(`The period ${label} does not hold ${time}`);
    const cells = label === undefined ? UNWANTED_CELLS : this.#cellsOf(label);
    this.#periodCache.add(time, start, time < before ? Math.min(end, before) : end, cells);
  }

  /** Hands over the sums, and starts afresh. */
  empty(): void {
    this.#handOver(this.#grouping.periodAt ? [...this.#periods.keys()] : ['']);
    if (!this.#grouping.periodAt) this.#zero(0, this.#cellsPerPeriod);
    this.#periodCache.clear();
    this.#periods.clear();
    this.#amounts = 0;
  }

  #cellsOf(period: string): number {
    const known = this.#periods.get(period);
    if (known !== undefined) return known;
    const bytes = this.#cellsPerPeriod * this.#cellBytes;
    if ((this.#periods.size + 1) * bytes > UNWANTED_CELLS) this.empty();
    const offset = this.#periods.size * bytes;
    this.#periods.set(period, offset);
    this.#zero(offset, this.#cellsPerPeriod);
    return offset;
  }

  /** Moves the cells that have postings to the front, and marks each with its period and key. */
  #handOver(periods: readonly string[]): void {
    const { int32, bytes } = this.#runtime;
    const [words, counts] = [this.#cellBytes / 4, 2 * this.#scales.length];
    const keys: string[] = [];
    const numberOfKey = new Int32Array(this.#cellsPerPeriod);
    let end = OUTPUT / 4;
    for (let period = 0, cell = end; period < periods.length; period++) {
      for (let key = 0; key < numberOfKey.length; key++, cell += words) {
        if (key === 0 || int32[cell + counts + 1] === 0) continue;
        int32.copyWithin(end, cell, cell + words);
        int32[end + counts + 2] = period;
        int32[end + counts + 3] = (numberOfKey[key] ||= keys.push(this.#keys[key]!)) - 1;
        end += words;
      }
    }
    if (keys.length === 0) return;
    const cells = bytes.toString('base64', OUTPUT, 4 * end);
    const sums = { periods, keys, scales: this.#scales, width: words / 2, cells };
    this.#receive(sums, (end - OUTPUT / 4) / words);
  }

  #zero(offset: number, cells: number): void {
    const start = (OUTPUT + offset) / 4;
    this.#runtime.int32.fill(0, start, start + (cells * this.#cellBytes) / 4);
  }
}
