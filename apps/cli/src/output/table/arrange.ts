/* The order of a table's holdings, and those that share one line. */
import type { Holding } from '@ledgerfold/price-enricher';
import { rankedWithSizes } from '../ranking.js';

/** Dust is worth less than both: this much of the currency, and this share of all the values. */
const DUST = { value: 1, share: 1e-4 };

export interface Arranged {
  readonly listed: readonly Holding[];
  /** Zero balances, and dust. A balance with no price is never dust. */
  readonly folded: readonly Holding[];
}

export function arrange(holdings: readonly Holding[], folds: boolean): Arranged {
  const ranked = rankedWithSizes(holdings);
  const gross = ranked.reduce((sum, { size }) => sum + Math.max(size, 0), 0);
  const least = Math.min(DUST.value, DUST.share * gross);
  const [listed, folded]: [Holding[], Holding[]] = [[], []];
  for (const { holding, size } of ranked) {
    const isSmall = holding.balance.sign === 0 || (holding.value !== null && size < least);
    (folds && isSmall ? folded : listed).push(holding);
  }
  return { listed, folded };
}
