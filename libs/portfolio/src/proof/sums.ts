import { Decimal } from '@ledgerfold/core';
import type { Tally } from '../tally.js';

/** Each token's sum over all periods. */
export function sumsOf(...tallies: readonly Tally[]): Map<string, Decimal> {
  const sums = new Map<string, Decimal>();
  for (const { balances } of tallies) {
    for (const { token, balance } of balances.periods().flatMap((each) => balances.list(each))) {
      sums.set(token, balance.plus(sums.get(token) ?? Decimal.ZERO));
    }
  }
  return sums;
}
