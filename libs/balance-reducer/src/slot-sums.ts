import type { Limb } from '@ledgerfold/core';
import { SumTable } from './sum-table.js';

/** Counts and sums columns of amounts by slot. Slot 0 takes what is not wanted, which saves a branch. */
export class SlotSums {
  /** One for each scale of limb. */
  readonly #tables = new Map<number, SumTable>();

  add(slots: Int32Array, amounts: readonly Limb[], slotCount: number): void {
    for (const [limb, { scale, values }] of amounts.entries()) {
      let table = this.#tables.get(scale);
      if (!table) this.#tables.set(scale, (table = new SumTable()));
      table.reserve(slotCount);
      table.add(slots, values, limb === 0 ? 1 : 0);
    }
  }

  /** Hands over each limb of each slot that was used, and starts afresh. */
  drain(receive: (slot: number, count: number, units: bigint, scale: number) => void): void {
    for (const [scale, table] of this.#tables) {
      table.drain((slot, count, units) => receive(slot, count, units, scale));
    }
  }
}
