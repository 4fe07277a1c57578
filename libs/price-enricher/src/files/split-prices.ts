/* Finds a number such as `7,302.25` that has no quotes, and so fills two fields of its row. */
import { quoted } from '@ledgerfold/core';
import type { Columns } from './columns.js';
import { splitUnit } from './marks.js';
import { badLine, QUOTE_THE_NUMBER } from './price-line.js';
import { isQuoted, type Row, type Table } from './table.js';

const THOUSANDS = /^[1-9]\d{0,2},\d{3}(?:\.\d+)?$/;
const DECIMAL_COMMA = /^(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+),\d+$/;
const NUMBER = /^[+-]?[\d.,]*\d(?:e[+-]?\d+)?$/i;

const NAME_OF_TEXTS =
  /^\s*$|^(?:not[aei]|comment|remark|memo|desc|source|type|exchange$|currency|bemerk|kommentar|quelle|f[ou]e?nte)/i;
const NAME_OF_NUMBERS =
  /vol|open|high|low|close|price|cap|change|amount|value|total|supply|count|trades|qty|quantity|units|fee|umsatz|menge|anzahl/i;

/** Refuses a row in which the end of a number has taken the place of a field that was left out. */
export function assertNoSplitPrice(table: Table<Columns>): void {
  const { columns, header = [] } = table;
  if (table.dialect.delimiter !== ',') return;
  const last = Math.max(...columns.prices.map(({ at }) => at));
  if (last + 1 >= header.length) return;
  const row =
    spillIntoTexts(table, last, last + 1) ??
    spillIntoTexts(table, last, header.length - 1) ??
    spillIntoUnknown(table, last);
  if (!row) return;
  const number = splitNumberIn(row, columns, last)!;
  throw badLine(
    `the comma in ${quoted(number)} seems to split one number into two fields`,
    QUOTE_THE_NUMBER,
    row.place,
  );
}

/** Whether a field and the next would also read as one number with a thousands separator. */
export function mayBeThousands(row: Row, at: number): boolean {
  return THOUSANDS.test(joinedAt(row, at));
}

/** A split at or before the price pushes a number into a later column, where it stands out. */
function spillIntoTexts(
  { rows, columns, header = [] }: Table<Columns>,
  price: number,
  at: number,
): Row | undefined {
  const filled = rows.filter(({ cells }) => cells[at]);
  const numbers = filled.filter((row) => hasNumber(row, at));
  const texts = filled.length - numbers.length;
  const name = header[at]!;
  if (!NAME_OF_TEXTS.test(name) && (NAME_OF_NUMBERS.test(name) || texts < numbers.length))
    return undefined;
  const suspects = numbers.filter((row) => splitNumberIn(row, columns, price));
  // A column such as `source` may hold ids.
  return numbers.length - suspects.length > texts ? undefined : suspects[0];
}

/** A column of an unknown name holds numbers only if some row shows one that is no price's end. */
function spillIntoUnknown({ rows, header = [] }: Table<Columns>, price: number): Row | undefined {
  if (NAME_OF_NUMBERS.test(header[price + 1]!)) return undefined;
  const numbers = rows.filter((row) => hasNumber(row, price + 1));
  const isOptional = numbers.length < rows.length;
  const isSuspect = (row: Row): boolean =>
    mayBeThousands(row, price) || (isOptional && DECIMAL_COMMA.test(joinedAt(row, price)));
  return numbers.every(isSuspect) ? numbers[0] : undefined;
}

function splitNumberIn(row: Row, { date }: Columns, price: number): string | undefined {
  return row.cells
    .slice(0, price + 1)
    .map((_, at) => (at === date ? '' : joinedAt(row, at)))
    .findLast((joined) => THOUSANDS.test(joined) || DECIMAL_COMMA.test(joined));
}

function joinedAt(row: Row, at: number): string {
  const [start = '', end = ''] = row.cells.slice(at, at + 2);
  return isQuoted(row, at) || isQuoted(row, at + 1) ? '' : splitUnit(`${start},${end}`).amount;
}

function hasNumber({ cells }: Row, at: number): boolean {
  return NUMBER.test(splitUnit(cells[at] ?? '').amount);
}
