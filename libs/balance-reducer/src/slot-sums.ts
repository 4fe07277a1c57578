import type { PostingColumns } from '@ledgerfold/core';

/** A sum carries at this value, so that adding one more limb cannot take it past 2^53. */
const CARRY = 4e15;

/** Exact integer sums without BigInt: two doubles per slot, the remainder and the carry count. */
type Limbs = Float64Array<ArrayBuffer>;

/** Counts and sums amounts by slot. Unwanted rows go to slot 0, which saves a branch. */
export class SlotSums {
  /** Two counts per slot: all its postings, and those that are not the first of their row. */
  #counts = new Float64Array(0);
  readonly #byScale = new Map<number, Limbs>();

  add(slots: Int32Array, { amounts, furtherLegs }: PostingColumns, slotCount: number): void {
    this.#counts = withCapacity(this.#counts, slotCount);
    count(slots, furtherLegs, this.#counts);
    for (const { scale, values } of amounts) {
      const limbs = withCapacity(this.#byScale.get(scale) ?? new Float64Array(0), slotCount);
      this.#byScale.set(scale, limbs);
      sum(slots, values, limbs);
    }
  }

  /** Passes each limb of each used slot to `receive`, then resets the sums. */
  drain(receive: (slot: number, rows: number, units: bigint, scale: number) => void): void {
    const counts = this.#counts;
    for (let at = 2; at < counts.length; at += 2) {
      if (counts[at] === 0) continue;
      let rows = counts[at]! - counts[at + 1]!;
      for (const [scale, limbs] of this.#byScale) {
        const units = BigInt(limbs[at] ?? 0) + BigInt(limbs[at + 1] ?? 0) * BigInt(CARRY);
        receive(at / 2, rows, units, scale);
        rows = 0;
      }
    }
    for (const numbers of [counts, ...this.#byScale.values()]) numbers.fill(0);
  }
}

function withCapacity(numbers: Limbs, slotCount: number): Limbs {
  if (numbers.length >= 2 * slotCount) return numbers;
  const larger = new Float64Array(4 * slotCount);
  larger.set(numbers);
  return larger;
}

function count(slots: Int32Array, furtherLegs: Uint8Array | undefined, counts: Float64Array): void {
  for (let row = 0; row < slots.length; row++) counts[2 * slots[row]!]!++;
  furtherLegs?.forEach((isFurther, row) => (counts[2 * slots[row]! + 1]! += isFurther));
}

function sum(slots: Int32Array, values: Float64Array, limbs: Limbs): void {
  for (let row = 0; row < slots.length; row++) {
    const at = 2 * slots[row]!;
    const total = (limbs[at]! += values[row]!);
    if (Math.abs(total) < CARRY) continue;
    limbs[at]! -= Math.sign(total) * CARRY;
    limbs[at + 1]! += Math.sign(total);
  }
}
