/* The order of a table's holdings, and those that share one line. */
import type { Holding } from '@ledgerfold/price-enricher';

/** Dust is worth less than both: this much of the currency, and this share of all the values. */
const DUST = { value: 1, share: 1e-4 };

export interface Arranged {
  readonly listed: readonly Holding[];
  /** Zero balances, and dust. A balance with no price is never dust. */
  readonly folded: readonly Holding[];
}

/** Sorts by the size of the value, so that a debt ranks like a holding. Unpriced tokens come last. */
export function arrange(holdings: readonly Holding[], folds: boolean): Arranged {
  const ranked = holdings.map((holding) => ({ holding, size: sizeOf(holding) }));
  const gross = ranked.reduce((sum, { size }) => sum + Math.max(size, 0), 0);
  const least = Math.min(DUST.value, DUST.share * gross);
  const [listed, folded]: [Holding[], Holding[]] = [[], []];
  for (const { holding, size } of ranked.sort((a, b) => b.size - a.size)) {
    const isSmall = holding.balance.sign === 0 || (holding.value !== null && size < least);
    (folds && isSmall ? folded : listed).push(holding);
  }
  return { listed, folded };
}

function sizeOf({ balance, value }: Holding): number {
  if (balance.sign === 0) return -2;
  return value ? Math.abs(Number(value)) : -1;
}
