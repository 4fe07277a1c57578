import { Decimal, type Limb } from '@ledgerfold/core';

/** A sum below this, plus one more limb, is still below 2^53 and so exact. */
const CARRY = 8e15;
const BIG_CARRY = BigInt(CARRY);

/* A slot's cells lie side by side in a table, to share a cache line. */
const SUM = 0;
const COUNT = 1;
/** How many times `CARRY` has been taken out of the sum. */
const CARRIES = 2;
const CELLS_SHIFT = 2;

/**
 * Counts and sums columns of amounts by slot, exactly, with no BigInt for each row. Slot 0 takes
 * what is not wanted, which saves a branch.
 */
export class SlotSums {
  /** One for each scale of limb. */
  readonly #tables = new Map<number, Float64Array>();
  #slotCount = 0;

  add(slots: Int32Array, amounts: readonly Limb[], slotCount: number): void {
    this.#slotCount = slotCount;
    for (const [limb, { scale, values }] of amounts.entries()) {
      addColumn(this.#tableFor(scale), slots, values, limb === 0 ? 1 : 0);
    }
  }

  /** Hands over each slot that was used, and starts afresh. */
  drain(receive: (slot: number, sum: Decimal, count: number) => void): void {
    const limbs = Array.from(this.#tables.keys(), (scale) => ({
      scale,
      table: this.#tableFor(scale),
    }));
    for (let slot = 1; slot < this.#slotCount; slot++) {
      const at = slot << CELLS_SHIFT;
      const count = limbs.reduce((total, { table }) => total + table[at + COUNT]!, 0);
      if (count === 0) continue;
      const parts = limbs.map(({ scale, table }) => new Decimal(unitsAt(table, at), scale));
      receive(
        slot,
        parts.reduce((sum, part) => sum.plus(part)),
        count,
      );
    }
    for (const { table } of limbs) table.fill(0);
    this.#slotCount = 0;
  }

  #tableFor(scale: number): Float64Array {
    const cells = this.#slotCount << CELLS_SHIFT;
    const table = this.#tables.get(scale);
    if (table && table.length >= cells) return table;
    const longer = new Float64Array(2 * cells);
    longer.set(table ?? []);
    this.#tables.set(scale, longer);
    return longer;
  }
}

function addColumn(
  table: Float64Array,
  slots: Int32Array,
  values: Float64Array,
  count: number,
): void {
  let row = 0;
  // V8 reloads each array's address and length every round, so four rows a round halve the time.
  for (; row + 4 <= slots.length; row += 4) {
    addValue(table, slots[row]!, values[row]!, count);
    addValue(table, slots[row + 1]!, values[row + 1]!, count);
    addValue(table, slots[row + 2]!, values[row + 2]!, count);
    addValue(table, slots[row + 3]!, values[row + 3]!, count);
  }
  for (; row < slots.length; row++) addValue(table, slots[row]!, values[row]!, count);
}

function addValue(table: Float64Array, slot: number, value: number, count: number): void {
  const at = slot << CELLS_SHIFT;
  let sum = table[at + SUM]! + value;
  if (Math.abs(sum) >= CARRY) {
    const carry = sum < 0 ? -1 : 1;
    table[at + CARRIES]! += carry;
    sum -= carry * CARRY;
  }
  table[at + SUM] = sum;
  table[at + COUNT]! += count;
}

function unitsAt(table: Float64Array, at: number): bigint {
  const carries = table[at + CARRIES]!;
  const rest = BigInt(table[at + SUM]!);
  return carries === 0 ? rest : BigInt(carries) * BIG_CARRY + rest;
}
