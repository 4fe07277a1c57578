/* The order of tokens, and which of them the charts name. */
import type { Holding, Valuation } from '@ledgerfold/price-enricher';

/** The page's style sheet has this many colours for tokens. */
const MAX_NAMED = 6;
/** The other colours go to the tokens that were ever worth most, even if they are sold. */
const NAMED_BY_LAST_VALUE = 4;

/** Largest first, where a debt ranks like a holding. Then come unpriced ones, and then empty ones. */
export function ranked(holdings: readonly Holding[]): Holding[] {
  const rankOf = ({ balance, value }: Holding): number =>
    balance.sign === 0 ? -2 : value ? Math.abs(Number(value)) : -1;
  return holdings
    .map((holding) => ({ holding, rank: rankOf(holding) }))
    .sort((a, b) => b.rank - a.rank)
    .map(({ holding }) => holding);
}

/** The tokens that have a colour and a name of their own in the charts. The rest are "Other". */
export function namedTokens(periods: readonly Valuation[]): string[] {
  const peaks = new Map<string, number>();
  for (const { holdings } of periods) {
    for (const { token, value } of holdings) {
      if (value?.sign) peaks.set(token, Math.max(peaks.get(token) ?? 0, Math.abs(Number(value))));
    }
  }
  const last = ranked(periods.at(-1)?.holdings ?? []);
  const largest = last.slice(0, NAMED_BY_LAST_VALUE).filter(({ value }) => value?.sign);
  const byPeak = [...peaks.keys()].sort((a, b) => peaks.get(b)! - peaks.get(a)!);
  const named = [...new Set([...largest.map(({ token }) => token), ...byPeak])].slice(0, MAX_NAMED);
  return last.map(({ token }) => token).filter((token) => named.includes(token));
}
