import type { Grouping, KeySum } from '@ledgerfold/core';
import { laneScales } from '../loop/amounts.js';
import type { LoopSpec } from '../loop/spec.js';
import { cellBytes, UNWANTED_CELLS } from '../loop/sums.js';
import { CELLS, REGISTER } from '../memory-map.js';
import type { Runtime } from '../wasm/runtime.js';
import { cachePeriod, clearPeriods } from './period-cache.js';

/** A count overflows at 2^32 postings, and a lane later still. The cells are emptied well before. */
const MOST_AMOUNTS = 2 ** 30;
const MOST_KEYS = 2 ** 17;

/** Beyond any time, and within an i64. */
const FAR = 2 ** 62;

/** The cells that loop/sums.ts adds to: a row of them for each period, with one for each key. */
export class SumTable {
  readonly #runtime: Runtime;
  readonly #keys: readonly string[];
  readonly #grouping: Grouping;
  readonly #receive: (sum: KeySum) => void;
  readonly #cellBytes: number;
  readonly #scale: number;
  /** What each lane is multiplied by, to give units of that scale. */
  readonly #laneUnits: readonly bigint[];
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
    receive: (sum: KeySum) => void,
  ) {
    const scales = laneScales(spec.digitOffsets);
    this.#runtime = runtime;
    this.#keys = keys;
    this.#grouping = grouping;
    this.#receive = receive;
    this.#cellBytes = cellBytes(spec);
    this.#scale = scales.at(-1)!;
    this.#laneUnits = scales.map((scale) => 10n ** BigInt(this.#scale - scale));
    const before = Math.max(-FAR, Math.min(Math.ceil(grouping.before), FAR));
    runtime.int64[REGISTER.before / 8] = BigInt(before);
  }

  /** At least as many as the sums that it holds. */
  get size(): number {
    return (this.#cellsPerPeriod - 1) * (this.#grouping.periodAt ? this.#periods.size : 1);
  }

  /** To be called before the loop adds up to so many amounts. */
  expect(amounts: number): void {
    if (this.#amounts + amounts > MOST_AMOUNTS) this.empty();
    this.#amounts += amounts;
  }

  /** Makes room for a key, unless there are too many. */
  admits(key: number): boolean {
    if (key >= MOST_KEYS) return false;
    if (key < this.#cellsPerPeriod) return true;
    // The rows of periods lie end to end, so they cannot grow in place.
    if (this.#periods.size > 0) this.empty();
    this.#cellsPerPeriod = this.#grouping.periodAt ? 2 ** Math.ceil(Math.log2(key + 1)) : key + 1;
    return true;
  }

  /** Gives cells to the period of the time at which the loop has stopped. */
  addMissedPeriod(): void {
    const time = this.#runtime.float64[REGISTER.missedTime / 8]!;
    const { before } = this.#grouping;
    if (time >= before) return cachePeriod(this.#runtime, time, before, Infinity, UNWANTED_CELLS);
    const { label, start, end } = this.#grouping.periodAt!(time);
    if (!this.#periods.has(label)) {
      const bytes = this.#cellsPerPeriod * this.#cellBytes;
      if ((this.#periods.size + 1) * bytes > UNWANTED_CELLS) this.empty();
      this.#periods.set(label, this.#periods.size * bytes);
    }
    cachePeriod(this.#runtime, time, start, Math.min(end, before), this.#periods.get(label)!);
  }

  /** Hands over the sums, and leaves the cells 0. */
  empty(): void {
    if (!this.#grouping.periodAt) this.#emptyPeriod('', 0);
    for (const [period, offset] of this.#periods) this.#emptyPeriod(period, offset);
    if (this.#grouping.periodAt) clearPeriods(this.#runtime);
    this.#periods.clear();
    this.#amounts = 0;
  }

  #emptyPeriod(period: string, offset: number): void {
    const { int32, int64 } = this.#runtime;
    const laneUnits = this.#laneUnits;
    const start = CELLS + offset;
    for (let key = 1; key < this.#cellsPerPeriod; key++) {
      const lanes = (start + key * this.#cellBytes) / 8;
      const counts = 2 * (lanes + laneUnits.length);
      if (int32[counts + 1] === 0) continue;
      let units = 0n;
      for (let lane = 0; lane < laneUnits.length; lane++) units += int64[lanes + lane]! * laneUnits[lane]!;
      this.#receive({ period, key: this.#keys[key]!, rows: int32[counts]!, units, scale: this.#scale });
    }
    int32.fill(0, start / 4, (start + this.#cellsPerPeriod * this.#cellBytes) / 4);
  }
}
