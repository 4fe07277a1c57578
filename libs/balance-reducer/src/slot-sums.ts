import type { PostingColumns } from '@ledgerfold/core';

/** Taken out of a sum that reaches it. One more limb cannot then take it past 2^53. */
const CARRY = 4e15;

/** Exact sums of integers, with no BigInt for each: two doubles for a slot, its rest and its carries. */
type Limbs = Float64Array<ArrayBuffer>;

/** Counts and sums columns of amounts by slot. Slot 0 takes what is not wanted, which saves a branch. */
export class SlotSums {
  /** For each slot, its postings and how many of them are further legs. */
  #counts = new Float64Array(0);
  readonly #byScale = new Map<number, Limbs>();

  add(slots: Int32Array, { amounts, furtherLegs }: PostingColumns, slotCount: number): void {
    this.#counts = withRoom(this.#counts, slotCount);
    count(slots, furtherLegs, this.#counts);
    for (const { scale, values } of amounts) {
      const limbs = withRoom(this.#byScale.get(scale) ?? new Float64Array(0), slotCount);
      this.#byScale.set(scale, limbs);
      sum(slots, values, limbs);
    }
  }

  /** Hands over each limb of each slot that was used, and starts afresh. */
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

function withRoom(numbers: Limbs, slotCount: number): Limbs {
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
