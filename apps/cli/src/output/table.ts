import { printable, type Decimal } from '@ledgerfold/core';
import type { Holding, Valuation } from '@ledgerfold/price-enricher';
import { getBorderCharacters, table } from 'table';
import { grouped, placesOf, shareOf, countUnpriced } from './numbers.js';

type Row = readonly string[];

export function portfolioTable(valuation: Valuation, currency: string): string {
  const { rows, total } = rowsOf(valuation, decimalsOf(valuation.holdings));
  return draw([[headerOf(currency)], rows, [total]], 1);
}

export function historyTable(periods: readonly Valuation[], currency: string): string {
  const decimals = decimalsOf(periods.flatMap(({ holdings }) => holdings));
  const sections = periods.map((period) => {
    const { rows, total } = rowsOf(period, decimals);
    return [...rows, total].map((row, at) => [at === 0 ? period.day : '', ...row]);
  });
  return draw([[['Date', ...headerOf(currency)]], ...sections], 2);
}

function headerOf(currency: string): Row {
  return ['Token', 'Balance', `Price (${currency})`, `Value (${currency})`, 'Share'];
}

/** How many decimals each column needs, to line up and still show every digit. */
interface Decimals {
  readonly balance: number;
  readonly price: number;
  readonly value: number;
}

function decimalsOf(holdings: readonly Holding[]): Decimals {
  const most = (values: (Decimal | null)[]): number =>
    values.reduce((places, value) => Math.max(places, placesOf(value)), 0);
  // Values get 2 decimals, unless a holding would round to zero, as when the currency is BTC.
  const isTiny = holdings.some(
    ({ value }) => value && value.sign !== 0 && value.toFixed(2) === '0.00',
  );
  return {
    balance: most(holdings.map(({ balance }) => balance)),
    price: most(holdings.map(({ price }) => price)),
    value: isTiny ? 8 : 2,
  };
}

function rowsOf(valuation: Valuation, decimals: Decimals): { rows: Row[]; total: Row } {
  const { holdings, total } = valuation;
  const isPartial = total !== null && countUnpriced(valuation) > 0;
  return {
    rows: holdings.map(({ token, balance, price, value }) => [
      printable(token),
      grouped(balance, decimals.balance),
      grouped(price, decimals.price),
      grouped(value, decimals.value),
      shareOf(value, total),
    ]),
    total: [
      isPartial ? 'Total of priced' : 'Total',
      '',
      '',
      grouped(total, decimals.value),
      shareOf(total, total),
    ],
  };
}

/** Draws sections with a rule between them. The first columns hold text, and the rest numbers. */
function draw(sections: readonly (readonly Row[])[], textColumns: number): string {
  const rules = new Set([0]);
  let rows = 0;
  for (const section of sections) rules.add((rows += section.length));
  return table(sections.flat(), {
    border: getBorderCharacters('norc'),
    columnDefault: { alignment: 'right' },
    columns: Array.from({ length: textColumns }, () => ({ alignment: 'left' as const })),
    drawHorizontalLine: (row) => rules.has(row),
  }).trimEnd();
}
