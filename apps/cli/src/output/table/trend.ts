/* Sparklines of a history: of its total value, or of its balances where it has no prices. */
import { Decimal } from '@ledgerfold/core';
import type { Valuation } from '@ledgerfold/price-enricher';
import { counted, countUnpriced } from '../numbers.js';
import { balanceText, DETAILS, nameText, valueText } from './detail.js';
import type { Content } from './holdings-box.js';

const BARS = '▁▂▃▄▅▆▇█';
const MAX_TOKENS = 3;

export function trendLines(content: Content, width: number): string[] {
  const { periods, currency, valuePlaces, isPriced } = content;
  if (periods.length < 2) return [];
  const detail = DETAILS.at(-1)!;
  const span = `${periods[0]!.day} to ${periods.at(-1)!.day}`;
  if (isPriced) {
    const totals = periods.map(({ total }) => total);
    const partial = periods.filter((period) => countUnpriced(period) > 0).length;
    return [
      `Value (${currency}), ${span}`,
      ...sparkline(totals, width, (value) => valueText(value, valuePlaces, detail)),
      ...(partial > 0 ? [`Unpriced tokens are left out in ${counted(partial, 'period')}.`] : []),
    ];
  }
  return mostActive(periods).flatMap((token) => [
    `${nameText(token, detail.tokenWidth)} balance, ${span}`,
    ...sparkline(balancesOf(token, periods), width, (balance) => balanceText(balance, detail)),
  ]);
}

/** The bars, and their scale. A long history shows evenly spaced periods, with its first and last. */
function sparkline(
  values: readonly (Decimal | null)[],
  width: number,
  textOf: (value: Decimal) => string,
): string[] {
  const known = values.filter((value) => value !== null);
  const low = known.reduce((a, b) => (b.minus(a).sign < 0 ? b : a));
  const high = known.reduce((a, b) => (b.minus(a).sign > 0 ? b : a));
  const length = Math.min(values.length, width);
  const bars = Array.from({ length }, (_, at) => {
    const value = values[Math.round((at * (values.length - 1)) / (length - 1))];
    if (!value) return ' ';
    const height = Number(value.minus(low)) / Number(high.minus(low)) || 0;
    return BARS[Math.round(height * (BARS.length - 1))];
  });
  return [bars.join(''), `Lowest ${textOf(low)}, highest ${textOf(high)}`];
}

function balancesOf(token: string, periods: readonly Valuation[]): Decimal[] {
  return periods.map(
    ({ holdings }) => holdings.find((holding) => holding.token === token)?.balance ?? Decimal.ZERO,
  );
}

/** The tokens whose balances change in the most periods. */
function mostActive(periods: readonly Valuation[]): string[] {
  const seen = new Map<string, { balance: Decimal; changes: number }>();
  for (const { token, balance } of periods.flatMap(({ holdings }) => holdings)) {
    const last = seen.get(token) ?? { balance: Decimal.ZERO, changes: 0 };
    if (balance.minus(last.balance).sign !== 0)
      seen.set(token, { balance, changes: last.changes + 1 });
  }
  return [...seen]
    .sort(([, a], [, b]) => b.changes - a.changes)
    .slice(0, MAX_TOKENS)
    .map(([token]) => token);
}
