/* What the sections of a page share, whether it shows a portfolio or a history. */
import type { Decimal } from '@ledgerfold/core';
import type { AccountValuation, History, Portfolio } from '@ledgerfold/portfolio';
import type { Valuation } from '@ledgerfold/price-enricher';
import type { Inputs } from '../inputs.js';
import { countUnpriced, grouped, valuePlacesOf } from '../output/numbers.js';
import { namedTokens } from './named-tokens.js';
import { shortPaths } from './names.js';
import type { PageFlags } from './write-page.js';

export interface View {
  readonly result: Portfolio | History;
  /** Empty for a portfolio. */
  readonly periods: readonly Valuation[];
  readonly last: Valuation;
  /** The day at whose end `last` has both its balances and its prices, if there is one. */
  readonly day: string | undefined;
  /** By value, under the names to show. Empty if a breakdown would only repeat the total. */
  readonly accounts: readonly AccountValuation[];
  readonly hasValues: boolean;
  readonly namedTokens: readonly string[];
  /** A name that the style sheet gives a colour, as a class and as a custom property. */
  colorOf(token: string): string;
  /** Rounds a value as the terminal's table does. */
  money(value: Decimal): string;
}

const NOTHING: Valuation = { day: 'now', holdings: [], total: null };

export function viewOf(result: Portfolio | History, inputs: Inputs, flags: PageFlags): View {
  const isHistory = 'periods' in result;
  const valuations = isHistory ? result.periods : [result];
  const last = valuations.at(-1) ?? NOTHING;
  const places = valuePlacesOf(result.currency, valuations);
  const hasValues = showsValues(valuations, result.currency);
  const named = hasValues ? namedTokens(valuations) : [];
  const accounts = result.details?.accounts ?? [];
  return {
    result,
    periods: isHistory ? valuations : [],
    last,
    day: last.day !== 'now' && (isHistory || last.day === flags.asOf) ? last.day : undefined,
    accounts: accounts.length > 1 || flags.by ? shownAccounts(accounts, inputs, hasValues) : [],
    hasValues,
    namedTokens: named,
    colorOf: (token) => (named.includes(token) ? `token-${named.indexOf(token) + 1}` : 'other'),
    money: (value) => grouped(value, places),
  };
}

/** Cash needs no price, but among tokens that all lack one, it is no portfolio's value. */
function showsValues(valuations: readonly Valuation[], currency: string): boolean {
  const isOnlyCash = valuations.every((each) => countUnpriced(each) === 0);
  return valuations.some(({ holdings }) =>
    holdings.some(({ token, value }) => value && (isOnlyCash || token !== currency)),
  );
}

function shownAccounts(
  accounts: readonly AccountValuation[],
  { accounts: given = [] }: Inputs,
  hasValues: boolean,
): AccountValuation[] {
  const names = shortPaths(
    accounts.map(({ name }) => name),
    new Set(given.flatMap(({ name }) => name ?? [])),
  );
  const shown = accounts.map((account, at) => ({ ...account, name: names[at]! }));
  return hasValues ? shown.sort((a, b) => Number(b.total) - Number(a.total)) : shown;
}
