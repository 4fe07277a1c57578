/* Turns valuations by day into the rows and series that the page's script draws. */
import { printable, type Decimal } from '@ledgerfold/core';
import type { Holding, Valuation } from '@ledgerfold/price-enricher';
import { countUnpriced, exact, shareOf, sumOf } from '../output/numbers.js';
import { ranked } from '../output/ranking.js';
import type { BalanceSeries, Band, Named, PageData, Row } from './page-data.js';
import type { View } from './view.js';

const FEWEST_PRICE_PLACES = 2;

export function collect(view: View): PageData {
  const { result, periods, last, accounts, hasValues, money } = view;
  return {
    currency: hasValues ? printable(result.currency) : undefined,
    holdings: rowsOf(last, view),
    accounts: accounts.map((account) => rowsOf(account, view)),
    days: periods.map(({ day }) => day),
    totals: periods.map(({ total }) => total && money(total)),
    unpriced: periods.map(countUnpriced),
    bands: hasValues && periods.length > 0 ? bandsOf(view) : [],
    balances: periods.length > 0 ? balancesOf(view) : [],
  };
}

function named(token: string, { colorOf }: View): Named {
  return { name: printable(token), color: colorOf(token) };
}

function rowsOf({ holdings }: Valuation, view: View): Row[] {
  return inOrder(holdings, view).map(({ token, balance, price, value }) => ({
    ...named(token, view),
    balance: exact(balance),
    price: price && exact(price, FEWEST_PRICE_PLACES),
    value: value && view.money(value),
    share: value && shareOf(value, view.last.total),
  }));
}

function inOrder(holdings: readonly Holding[], { hasValues }: View): readonly Holding[] {
  return hasValues ? ranked(holdings) : holdings;
}

function bandsOf(view: View): Band[] {
  const { periods, namedTokens, money } = view;
  const valuesOf = (isIn: (token: string) => boolean): (string | null)[] =>
    periods.map(({ holdings }) => {
      const held = holdings.filter(({ token, balance }) => isIn(token) && balance.sign !== 0);
      const values = held.map(({ value }) => value);
      return held.length > 0 && !values.some(Boolean) ? null : money(sumOf(values));
    });
  const bands = namedTokens.map((token) => ({
    ...named(token, view),
    values: valuesOf((each) => each === token),
  }));
  const isOther = (token: string): boolean => !namedTokens.includes(token);
  const hasOthers = periods.some(({ holdings }) =>
    holdings.some(({ token, value }) => value?.sign && isOther(token)),
  );
  return hasOthers
    ? [...bands, { name: 'Other', color: 'other', values: valuesOf(isOther) }]
    : bands;
}

function balancesOf(view: View): BalanceSeries[] {
  // The last period lists every token that was ever held.
  const stepsByToken = new Map<string, [index: number, balance: Decimal][]>(
    inOrder(view.last.holdings, view).map(({ token }) => [token, []]),
  );
  for (const [index, { holdings }] of view.periods.entries()) {
    for (const { token, balance } of holdings) {
      const steps = stepsByToken.get(token)!;
      if (steps.at(-1)?.[1].minus(balance).sign !== 0) steps.push([index, balance]);
    }
  }
  return Array.from(stepsByToken, ([token, steps]) => ({
    ...named(token, view),
    steps: steps.map(([index, balance]) => [index, exact(balance)]),
  }));
}
