/* Turns valuations by day into series by token. */
import { printable, type Decimal } from '@ledgerfold/core';
import type { Holding, Valuation } from '@ledgerfold/price-enricher';
import { shareOf, unpricedIn } from '../output/numbers.js';
import { CENTS, exact, rounded } from './figures.js';
import type { PageData, TokenData } from './page-data.js';

/** As many as the page's style has colours for. */
const MOST_LINES = 5;

interface Track {
  readonly steps: [index: number, balance: Decimal][];
  /** The greatest size that the token's value reaches, or -1 if it never has a price. */
  peak: number;
  readonly last: Holding;
}

export function collect(periods: readonly Valuation[]): PageData {
  const tracks = tracksOf(periods);
  const lines = linesOf(tracks);
  const finalTotal = periods.at(-1)?.total ?? null;
  return {
    days: periods.map(({ day }) => day),
    totals: periods.map(({ total }) => total && rounded(total)),
    unpriced: periods.map(unpricedIn),
    tokens: tracks
      .sort((a, b) => sizeOf(b.last.value) - sizeOf(a.last.value))
      .map((track) => ({
        name: printable(track.last.token),
        steps: track.steps.map(([index, balance]) => [index, exact(balance)]),
        values: lines.includes(track) ? valuesOf(track.last.token, periods) : undefined,
        final: finalOf(track.last, finalTotal),
      })),
  };
}

/** In the order of the last period, which has every token: one that has appeared never leaves. */
function tracksOf(periods: readonly Valuation[]): Track[] {
  const tracks = new Map<string, Track>(
    periods.at(-1)?.holdings.map((last) => [last.token, { steps: [], peak: -1, last }]),
  );
  for (const [index, { holdings }] of periods.entries()) {
    for (const { token, balance, value } of holdings) {
      const track = tracks.get(token)!;
      if (track.steps.at(-1)?.[1].minus(balance).sign !== 0) track.steps.push([index, balance]);
      track.peak = Math.max(track.peak, sizeOf(value));
    }
  }
  return [...tracks.values()];
}

function linesOf(tracks: readonly Track[]): Track[] {
  // A lone token's line would be the total's.
  if (tracks.length === 1) return [];
  return tracks
    .filter(({ peak }) => peak > 0)
    .sort((a, b) => b.peak - a.peak)
    .slice(0, MOST_LINES);
}

function valuesOf(token: string, periods: readonly Valuation[]): (string | null)[] {
  return periods.map(({ holdings }) => {
    const value = holdings.find((holding) => holding.token === token)?.value;
    return value ? rounded(value) : null;
  });
}

function finalOf({ balance, price, value }: Holding, total: Decimal | null): TokenData['final'] {
  return {
    balance: exact(balance),
    price: price && exact(price, CENTS),
    value: value && exact(value, CENTS),
    share: value && shareOf(value, total),
  };
}

/** For ranking alone. A debt counts as much as a holding, and no price ranks last. */
function sizeOf(value: Decimal | null): number {
  return value ? Math.abs(Number(value)) : -1;
}
