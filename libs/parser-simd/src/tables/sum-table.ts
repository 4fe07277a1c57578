import type { Grouping, KeySum, PeriodSums } from '@ledgerfold/core';
import { laneScales } from '../loop/amounts.js';
import type { LoopSpec } from '../loop/spec.js';
import { cellBytes, UNWANTED_CELLS } from '../loop/sums.js';
import { OUTPUT, REGISTER } from '../memory-map.js';
import type { Runtime } from '../wasm/runtime.js';
import { cachePeriod, clearPeriods } from './period-cache.js';

/** A count overflows at 2^32 postings, and a lane later still. The cells are emptied well before. */
const MAX_AMOUNTS = 2 ** 30;

/** Beyond any time, and within an i64. */
const FAR = 2 ** 62;

/** The cells that loop/sums.ts adds to: a row of them for each period, with one for each key. */
export class SumTable {
  readonly #runtime: Runtime;
  readonly #keys: readonly string[];
  readonly #grouping: Grouping;
  readonly #receive: (sums: PeriodSums) => void;
  readonly #cellBytes: number;
  readonly #scale: number;
  /** What each lane is multiplied by, to give units of that scale. */
  readonly #laneUnits: readonly bigint[];
  /** The offset of each period's cells, where there are periods. */
  readonly #periods = new Map<string, number>();
  #cellsPerPeriod = 1;
  #hasCachedPeriods = false;
  #amounts = 0;

  /** `receive` gets the sums whenever the cells are emptied. */
  constructor(
    runtime: Runtime,
    spec: LoopSpec,
    keys: readonly string[],
    grouping: Grouping,
    receive: (sums: PeriodSums) => void,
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
    cachePeriod(this.#runtime, time, start, time < before ? Math.min(end, before) : end, cells);
    this.#hasCachedPeriods = true;
  }

  /** Hands over the sums, and starts afresh. */
  empty(): void {
    if (!this.#grouping.periodAt) {
      this.#handOver('', 0);
      this.#zero(0, this.#cellsPerPeriod);
    }
    for (const [period, offset] of this.#periods) this.#handOver(period, offset);
    if (this.#hasCachedPeriods) clearPeriods(this.#runtime);
    this.#hasCachedPeriods = false;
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

  #handOver(period: string, offset: number): void {
    const { int32, int64 } = this.#runtime;
    const start = OUTPUT + offset;
    const sums: KeySum[] = [];
    for (let key = 1; key < this.#cellsPerPeriod; key++) {
      const cell = start + key * this.#cellBytes;
      const counts = cell / 4 + 2 * this.#laneUnits.length;
      if (int32[counts + 1] === 0) continue;
      const sum = [this.#keys[key]!, int32[counts]!, this.#unitsAt(cell), this.#scale] as const;
      const ranges = counts / 2 + 2;
      const end = (cell + this.#cellBytes) / 8;
      sums.push(
        ranges === end ? sum : Object.assign(sum, { ranges: [...int64.subarray(ranges, end)] }),
      );
    }
    if (sums.length > 0) this.#receive([period, sums]);
  }

  #zero(offset: number, cells: number): void {
    const start = (OUTPUT + offset) / 4;
    this.#runtime.int32.fill(0, start, start + (cells * this.#cellBytes) / 4);
  }

  #unitsAt(cell: number): string {
    const { int64 } = this.#runtime;
    const laneUnits = this.#laneUnits;
    let units = int64[cell / 8]! * laneUnits[0]!;
    for (let lane = 1; lane < laneUnits.length; lane++)
      units += int64[cell / 8 + lane]! * laneUnits[lane]!;
    return String(units);
  }
}
