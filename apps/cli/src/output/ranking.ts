/* The order of holdings, in the table and on the page. */
import type { Holding } from '@ledgerfold/price-enricher';

export interface Ranked {
  readonly holding: Holding;
  /** The size of its value. It is negative if the holding has no price, or is empty. */
  readonly size: number;
}

/** Largest first, where a debt ranks like a holding. Then come unpriced ones, and then empty ones. */
export function rankedWithSizes(holdings: readonly Holding[]): Ranked[] {
  return holdings
    .map((holding) => ({ holding, size: sizeOf(holding) }))
    .sort((a, b) => b.size - a.size);
}

export function ranked(holdings: readonly Holding[]): Holding[] {
  return rankedWithSizes(holdings).map(({ holding }) => holding);
}

function sizeOf({ balance, value }: Holding): number {
  if (balance.sign === 0) return -2;
  return value ? Math.abs(Number(value)) : -1;
}
