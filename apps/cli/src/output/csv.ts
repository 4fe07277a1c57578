import { printable } from '@ledgerfold/core';
import type { Holding, Valuation } from '@ledgerfold/price-enricher';
import { slicesOf } from './slices.js';

/** Escapes a CSV field so that a spreadsheet shows it as text, even if it starts like a formula. */
export function csvText(text: string): string {
  const inert = /^(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function* portfolioCsv({ holdings }: Valuation, currency: string): Generator<string> {
  yield `token,balance,${currency}\n`;
  yield* rowsOf(holdings, '');
}

export function* historyCsv(periods: readonly Valuation[], currency: string): Generator<string> {
  yield `date,token,balance,${currency}\n`;
  for (const { day, holdings } of periods) yield* rowsOf(holdings, `${day},`);
}

function* rowsOf(holdings: readonly Holding[], prefix: string): Generator<string> {
  const rowOf = ({ token, balance, value }: Holding): string =>
    `${prefix}${csvText(printable(token))},${balance},${value ?? ''}\n`;
  for (const slice of slicesOf(holdings)) yield slice.map(rowOf).join('');
}
