import { printable, type Decimal } from '@ledgerfold/core';
import type { Breakdown } from '@ledgerfold/portfolio';
import type { Holding, Valuation } from '@ledgerfold/price-enricher';
import { drawBox, type Block, type Row } from './box.js';
import { grouped, placesOf, shareOf, countUnpriced } from './numbers.js';
import { slicesOf } from './slices.js';

export function portfolioTable(portfolio: Breakdown, currency: string): Iterable<string> {
  const decimals = decimalsOf(holdingsOf(portfolio));
  function* blocks(): Generator<Block> {
    yield [headerOf(currency)];
    if (portfolio.holdings.length > 0) yield 'rule';
    yield* holdingRows(portfolio, decimals);
    yield 'rule';
    yield [totalRow(portfolio, decimals)];
  }
  function* byAccount(): Generator<Block> {
    yield [['Account', ...headerOf(currency)]];
    yield* breakdownBlocks(portfolio, decimals);
  }
  return portfolio.accounts ? drawBox(byAccount, 2) : drawBox(blocks, 1);
}

export function historyTable(
  periods: readonly Breakdown[],
  currency: string,
  by?: 'account',
): Iterable<string> {
  const decimals = decimalsOf(periods.flatMap(holdingsOf));
  const labels = by ? ['Date', 'Account'] : ['Date'];
  function* blocks(): Generator<Block> {
    yield [[...labels, ...headerOf(currency)]];
    for (const period of periods) yield* labelled(period.day, breakdownBlocks(period, decimals));
  }
  return drawBox(blocks, labels.length + 1);
}

function* breakdownBlocks(breakdown: Breakdown, decimals: Decimals): Generator<Block> {
  function* blocksOf(part: Valuation): Generator<Block> {
    yield 'rule';
    yield* holdingRows(part, decimals, breakdown.total);
    yield [totalRow(part, decimals, breakdown.total)];
  }
  if (!breakdown.accounts) return yield* blocksOf(breakdown);
  for (const account of breakdown.accounts)
    yield* labelled(printable(account.name), blocksOf(account));
  yield* labelled('All accounts', blocksOf(breakdown));
}

/** Adds a first column, which holds `label` in the first row after each rule. */
function* labelled(label: string, blocks: Iterable<Block>): Generator<Block> {
  let count = 0;
  for (const block of blocks) {
    if (block === 'rule') count = 0;
    yield block === 'rule' ? block : block.map((row) => [count++ === 0 ? label : '', ...row]);
  }
}

function holdingsOf({ holdings, accounts = [] }: Breakdown): Holding[] {
  return holdings.concat(accounts.flatMap((account) => account.holdings));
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

/** Shares are of `whole`. */
function* holdingRows(
  { holdings, total }: Valuation,
  decimals: Decimals,
  whole = total,
): Generator<Row[]> {
  for (const slice of slicesOf(holdings)) {
    yield slice.map(({ token, balance, price, value }) => [
      printable(token),
      grouped(balance, decimals.balance),
      grouped(price, decimals.price),
      grouped(value, decimals.value),
      shareOf(value, whole),
    ]);
  }
}

function totalRow(valuation: Valuation, decimals: Decimals, whole = valuation.total): Row {
  const { total } = valuation;
  const label = total !== null && countUnpriced(valuation) > 0 ? 'Total of priced' : 'Total';
  return [label, '', '', grouped(total, decimals.value), shareOf(total, whole)];
}
