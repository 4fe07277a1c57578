import type { PostingColumns } from '@ledgerfold/core';
import { ALL_TIME } from './balances.js';
import type { Period, PeriodFinder } from './period-finder.js';

/** Gives each posting of a batch the slot of its sum, or slot 0 to leave it out. */
export interface SlotAssigner {
  assign(columns: PostingColumns): Int32Array;
  /** One more than the highest slot so far. */
  readonly slotCount: number;
  describe(slot: number): { period: string; code: number };
  reset(): void;
}

/** Keeps one sum per token, using the token's code as its slot. */
export class TokenSlots implements SlotAssigner {
  slotCount = 1;
  readonly #before: number;
  #slots = new Int32Array(0);

  constructor(before: number) {
    this.#before = before;
  }

  assign({ codes, tokens, times }: PostingColumns): Int32Array {
    this.slotCount = tokens.length;
    const before = this.#before;
    if (times.latest < before) return codes;
    if (this.#slots.length < codes.length) this.#slots = new Int32Array(2 * codes.length);
    const slots = this.#slots.subarray(0, codes.length);
    const { values } = times;
    // The loop is branchless, since unsorted rows would mispredict a branch half the time.
    for (let row = 0; row < slots.length; row++)
      slots[row] = codes[row]! * Number(values[row]! < before);
    return slots;
  }

  describe(slot: number): { period: string; code: number } {
    return { period: ALL_TIME, code: slot };
  }

  reset(): void {
    this.slotCount = 1;
  }
}

/** Keeps one sum for each pair of period and token that occurs. */
export class PeriodSlots implements SlotAssigner {
  readonly #wanted: TokenSlots;
  readonly #finder: PeriodFinder;
  readonly #slotByCode = new Map<Period, number[]>();
  readonly #pairs = [{ period: ALL_TIME, code: 0 }];
  #slots = new Int32Array(0);

  constructor(before: number, finder: PeriodFinder) {
    this.#wanted = new TokenSlots(before);
    this.#finder = finder;
  }

  get slotCount(): number {
    return this.#pairs.length;
  }

  assign(columns: PostingColumns): Int32Array {
    const codes = this.#wanted.assign(columns);
    if (this.#slots.length < codes.length) this.#slots = new Int32Array(2 * codes.length);
    const slots = this.#slots.subarray(0, codes.length).fill(0);
    for (let row = 0; row < codes.length;) {
      row = codes[row] === 0 ? row + 1 : this.#assignRun(slots, codes, columns.times.values, row);
    }
    return slots;
  }

  describe(slot: number): { period: string; code: number } {
    return this.#pairs[slot]!;
  }

  reset(): void {
    this.#slotByCode.clear();
    this.#pairs.length = 1;
  }

  /** Assigns slots from row `first` until the period changes, and returns the next row. */
  #assignRun(slots: Int32Array, codes: Int32Array, times: Float64Array, first: number): number {
    const period = this.#finder.find(times[first]!);
    let slotByCode = this.#slotByCode.get(period);
    if (!slotByCode) this.#slotByCode.set(period, (slotByCode = [0]));
    const { start, end, label } = period;
    let row = first;
    do {
      const code = codes[row]!;
      slots[row] = slotByCode[code] ??= this.#pairs.push({ period: label, code }) - 1;
    } while (++row < codes.length && times[row]! >= start && times[row]! < end);
    return row;
  }
}
