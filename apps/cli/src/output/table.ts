import { printable, type Decimal } from '@ledgerfold/core';
import type { Holding, Valuation } from '@ledgerfold/price-enricher';
import { drawBox, type Block, type Row } from './box.js';
import { grouped, placesOf, shareOf, countUnpriced } from './numbers.js';
import { slicesOf } from './slices.js';

export function portfolioTable(valuation: Valuation, currency: string): Iterable<string> {
  const decimals = decimalsOf(valuation.holdings);
  function* blocks(): Generator<Block> {
    yield [headerOf(currency)];
    if (valuation.holdings.length > 0) yield 'rule';
    yield* holdingRows(valuation, decimals);
    yield 'rule';
    yield [totalRow(valuation, decimals)];
  }
  return drawBox(blocks, 1);
}

export function historyTable(periods: readonly Valuation[], currency: string): Iterable<string> {
  const decimals = decimalsOf(periods.flatMap(({ holdings }) => holdings));
  function* blocks(): Generator<Block> {
    yield [['Date', ...headerOf(currency)]];
    for (const period of periods) {
      let count = 0;
      const dated = (row: Row): Row => [count++ === 0 ? period.day : '', ...row];
      yield 'rule';
      for (const rows of holdingRows(period, decimals)) yield rows.map(dated);
      yield [dated(totalRow(period, decimals))];
    }
  }
  return drawBox(blocks, 2);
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

function* holdingRows({ holdings, total }: Valuation, decimals: Decimals): Generator<Row[]> {
  for (const slice of slicesOf(holdings)) {
    yield slice.map(({ token, balance, price, value }) => [
      printable(token),
      grouped(balance, decimals.balance),
      grouped(price, decimals.price),
      grouped(value, decimals.value),
      shareOf(value, total),
    ]);
  }
}

function totalRow(valuation: Valuation, decimals: Decimals): Row {
  const { total } = valuation;
  const label = total !== null && countUnpriced(valuation) > 0 ? 'Total of priced' : 'Total';
  return [label, '', '', grouped(total, decimals.value), shareOf(total, total)];
}
