/* Finds the columns whose cells, and not whose names, show that they hold coins or currencies. */
import type { Columns } from './columns.js';
import { codeOf, isCurrency, isNationalCurrency } from './currencies.js';
import type { Table } from './table.js';

/** The table's columns, corrected by its cells. `coin` is the one that its name or the user gives. */
export function columnsByCells(table: Table<Columns>, coin: string | undefined): Columns {
  const { columns } = table;
  return currencyNamesCoins(table, coin)
    ? { ...columns, token: columns.currency, currency: undefined }
    : { ...columns, currency: columns.currency ?? columnOfCurrencies(table) };
}

/** In `Date,Currency,Price`, a cell `BTC` may be what is priced or what it is priced in. */
function currencyNamesCoins({ columns, rows }: Table<Columns>, coin: string | undefined): boolean {
  const { token, name, currency, prices, isCurrencyVague } = columns;
  if (!isCurrencyVague || (token ?? name ?? prices[0]!.token) !== undefined) return false;
  const codes = [...new Set(rows.map(({ cells }) => codeOf(cells[currency!] ?? '')))];
  if (codes.some((code) => code === '' || /\p{Sc}/u.test(code) || isNationalCurrency(code)))
    return false;
  if (coin !== undefined && codes.includes(codeOf(coin))) return true;
  return codes.length > 1 && (coin === undefined || !codes.every(isCurrency));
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
