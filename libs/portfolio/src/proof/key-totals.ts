import type { PartialBalances } from '@ledgerfold/balance-reducer';
import { Decimal } from '@ledgerfold/core';
import { parseBalanceKey, type Step } from '@ledgerfold/ledger';
import type { Place } from '../place.js';

export interface KeyTotal {
  readonly sum: Decimal;
  readonly leftOut: Decimal;
  readonly transactions: number;
}

/** The first and the last part of a file that have rows of a key. */
export interface Extent {
  readonly first: Place;
  readonly last: Place;
}

export const NO_ROWS: KeyTotal = { sum: Decimal.ZERO, leftOut: Decimal.ZERO, transactions: 0 };

/** What a fold finds of each running balance, by the name of its key. */
export class KeyTotals {
  readonly totals: Map<string, KeyTotal> = new Map();
  readonly extents: Map<string, Extent> = new Map();

  /** The parts may come in any order. */
  add(running: PartialBalances, place: Place): void {
    for (const [text, transactions, units, scale] of running.flatMap(([, sums]) => sums)) {
      const { name, isLeftOut } = parseBalanceKey(text);
      const part = { change: new Decimal(BigInt(units), scale), transactions, isLeftOut };
      this.totals.set(name, plus(this.totals.get(name) ?? NO_ROWS, part));
      const { first = place, last = place } = this.extents.get(name) ?? {};
      this.extents.set(name, {
        first: place.start < first.start ? place : first,
        last: place.end > last.end ? place : last,
      });
    }
  }
}

export function totalOf(steps: readonly Step[]): KeyTotal {
  return steps.reduce(plus, NO_ROWS);
}

export function isSameTotal(a: KeyTotal, b: KeyTotal): boolean {
  const isEqual = (x: Decimal, y: Decimal): boolean => x.minus(y).sign === 0;
  return (
    a.transactions === b.transactions && isEqual(a.sum, b.sum) && isEqual(a.leftOut, b.leftOut)
  );
}

function plus(
  { sum, leftOut, transactions }: KeyTotal,
  part: { change: Decimal; transactions: number; isLeftOut: boolean },
): KeyTotal {
  return {
    sum: part.isLeftOut ? sum : sum.plus(part.change),
    leftOut: part.isLeftOut ? leftOut.plus(part.change) : leftOut,
    transactions: transactions + part.transactions,
  };
}
