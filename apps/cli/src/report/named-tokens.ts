import type { Valuation } from '@ledgerfold/price-enricher';
import { ranked } from '../output/ranking.js';

/** The page's style sheet has this many colours for tokens. */
const MAX_NAMED = 6;
/** The other colours go to the tokens that were ever worth most, even if they are sold. */
const NAMED_BY_LAST_VALUE = 4;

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
