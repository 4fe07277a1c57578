/* Turns valuations by day into series by token. */
import { printable, type Decimal } from '@ledgerfold/core';
import type { Holding, Valuation } from '@ledgerfold/price-enricher';
import { shareOf, countUnpriced } from '../output/numbers.js';
import { CENTS, exact, rounded } from './figures.js';
import type { PageData, TokenData } from './page-data.js';

/** The page's stylesheet has this many line colours. */
const MAX_LINES = 5;

interface Series {
  readonly steps: [index: number, balance: Decimal][];
  /** The token's largest absolute value, or -1 if it never has a price. */
  peak: number;
  readonly last: Holding;
}

export function collect(periods: readonly Valuation[]): PageData {
  const allSeries = seriesOf(periods);
  const lines = linesOf(allSeries);
  const finalTotal = periods.at(-1)?.total ?? null;
  return {
    days: periods.map(({ day }) => day),
    totals: periods.map(({ total }) => total && rounded(total)),
    unpriced: periods.map(countUnpriced),
    tokens: allSeries
      .sort((a, b) => magnitudeOf(b.last.value) - magnitudeOf(a.last.value))
      .map((series) => ({
        name: printable(series.last.token),
        steps: series.steps.map(([index, balance]) => [index, exact(balance)]),
        values: lines.includes(series) ? valuesOf(series.last.token, periods) : undefined,
        final: finalOf(series.last, finalTotal),
      })),
  };
}

/** Returns a series per token, in the order of the last period, which lists every token seen. */
function seriesOf(periods: readonly Valuation[]): Series[] {
  const allSeries = new Map<string, Series>(
    periods.at(-1)?.holdings.map((last) => [last.token, { steps: [], peak: -1, last }]),
  );
  for (const [index, { holdings }] of periods.entries()) {
    for (const { token, balance, value } of holdings) {
      const series = allSeries.get(token)!;
      if (series.steps.at(-1)?.[1].minus(balance).sign !== 0) series.steps.push([index, balance]);
      series.peak = Math.max(series.peak, magnitudeOf(value));
    }
  }
  return [...allSeries.values()];
}

function linesOf(allSeries: readonly Series[]): Series[] {
  // A single token's line would duplicate the total's.
  if (allSeries.length === 1) return [];
  return allSeries
    .filter(({ peak }) => peak > 0)
    .sort((a, b) => b.peak - a.peak)
    .slice(0, MAX_LINES);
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

/** A sort key: the absolute value, so that debts rank like holdings. Unpriced tokens rank last. */
function magnitudeOf(value: Decimal | null): number {
  return value ? Math.abs(Number(value)) : -1;
}
