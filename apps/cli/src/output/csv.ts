import { printable } from '@ledgerfold/core';
import type { Breakdown } from '@ledgerfold/portfolio';
import type { Holding } from '@ledgerfold/price-enricher';
import { slicesOf } from './slices.js';

/** Escapes a CSV field so that a spreadsheet shows it as text, even if it starts like a formula. */
export function csvText(text: string): string {
  const inert = /^(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function* portfolioCsv(portfolio: Breakdown, currency: string): Generator<string> {
  yield `${portfolio.accounts ? 'account,' : ''}token,balance,${currency}\n`;
  yield* breakdownRows(portfolio, '');
}

export function* historyCsv(
  periods: readonly Breakdown[],
  currency: string,
  by?: 'account',
): Generator<string> {
  yield `date,${by ? 'account,' : ''}token,balance,${currency}\n`;
  for (const period of periods) yield* breakdownRows(period, `${period.day},`);
}

/** The total's rows have an empty account, since any word could be an account's name. */
function* breakdownRows({ accounts, holdings }: Breakdown, prefix: string): Generator<string> {
  for (const { name, holdings } of accounts ?? []) {
    yield* rowsOf(holdings, `${prefix}${csvText(printable(name))},`);
  }
  yield* rowsOf(holdings, accounts ? `${prefix},` : prefix);
}

function* rowsOf(holdings: readonly Holding[], prefix: string): Generator<string> {
  const rowOf = ({ token, balance, value }: Holding): string =>
    `${prefix}${csvText(printable(token))},${balance},${value ?? ''}\n`;
  for (const slice of slicesOf(holdings)) yield slice.map(rowOf).join('');
}
