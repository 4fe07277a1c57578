/* Finds the columns whose cells, and not whose names, show that they hold coins or currencies. */
import type { Columns } from './columns.js';
import { codeOf, isCurrency, isNationalCurrency } from './currencies.js';
import { splitUnit } from './marks.js';
import { isSign } from './names.js';
import type { Table } from './table.js';

/** The table's columns, corrected by its cells. `coin` is the one that its name or the user gives. */
export function columnsByCells(table: Table<Columns>, coin: string | undefined): Columns {
  const { columns } = table;
  return currencyNamesCoins(table, coin)
    ? { ...columns, token: columns.currency, currency: undefined }
    : { ...columns, currency: columns.currency ?? columnOfCurrencies(table) };
}

/** In `Date,Currency,Price`, a cell `BTC` may be what is priced or what it is priced in. */
function currencyNamesCoins(table: Table<Columns>, coin: string | undefined): boolean {
  const { columns, rows } = table;
  const { token, name, currency, prices, isCurrencyVague } = columns;
  if (!isCurrencyVague || (token ?? name ?? prices[0]!.token) !== undefined) return false;
  const codes = [...new Set(rows.map(({ cells }) => codeOf(cells[currency!] ?? '')))];
  if (codes.some((code) => code === '' || isSign(code) || isNationalCurrency(code))) return false;
  if (coin !== undefined && codes.includes(codeOf(coin))) return true;
  if (codes.length < 2) return false;
  return codes.includes('BTC')
    ? isBitcoinDearest(table)
    : coin === undefined || !codes.every(isCurrency);
}

/** A price of bitcoin is the largest of a table, and a price in bitcoin is the smallest. */
function isBitcoinDearest({ columns, rows }: Table<Columns>): boolean {
  const most = { bitcoin: 0, others: 0 };
  for (const { cells } of rows) {
    const { amount } = splitUnit(cells[columns.prices[0]!.at] ?? '');
    // Only the size matters, so the decimal mark need not be known.
    const digits = amount.replace(/[.,]\d*$/, '').replace(/^0+|\D/g, '').length;
    const kind = codeOf(cells[columns.currency!]!) === 'BTC' ? 'bitcoin' : 'others';
    most[kind] = Math.max(most[kind], digits);
  }
  return most.bitcoin > 0 && most.bitcoin >= most.others;
}

/** A column of any name that holds only national currencies, which must not be taken for dollars. */
function columnOfCurrencies({ columns, rows }: Table<Columns>): number | undefined {
  const at = rows[0]?.cells.findIndex(
    (_, at) =>
      ![columns.token, columns.name].includes(at) &&
      rows.every(({ cells }) => cells[at] !== 'p' && isNationalCurrency(cells[at] ?? '')),
  );
  return at === -1 ? undefined : at;
}
