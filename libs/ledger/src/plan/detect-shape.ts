import type { Header } from '../layout/header.js';
import type { RowShape } from './plan.js';
import { untilSettled, type SampleRow } from './sample.js';

/** With any sign, brackets or unit. */
const SPLIT_AMOUNT = /^[^\d,]*\d+,(?:\d{3}\.\d*|\d+)(?: ?[A-Z][A-Z\d]*)?\W*$/;

/**
 * Detects whether rows end with a separator, regardless of the header. Then none may have text
 * after it: in `1,DEPOSIT,BTC,1,000` the fifth field is part of the amount.
 */
export function detectShape(
  rows: Iterable<SampleRow>,
  header: Header,
  amountColumns: readonly number[],
  delimiter: string,
): RowShape {
  const named = header.keys.length;
  const votes = new Map([[header.names.length, 0]]);
  let isAlwaysEnded = header.names.length > named;
  for (const { fields } of untilSettled(rows)) {
    const lastFilled = fields.findLastIndex((field) => field.trim() !== '');
    isAlwaysEnded &&= lastFilled < fields.length - 1;
    if (fields.length < named || lastFilled < 0 || lastFilled >= named) continue;
    const isWider = fields.length > header.names.length;
    if (isWider && delimiter === ',' && amountColumns.some((at) => mayBeSplit(fields, at)))
      continue;
    votes.set(fields.length, (votes.get(fields.length) ?? 0) + 1);
  }
  const [usual] = [...votes].reduce((best, next) => (next[1] > best[1] ? next : best));
  // Where every line ends with a separator, those narrower than the header may be short rows.
  const hasShortRows = isAlwaysEnded && votes.get(header.names.length)! > 0;
  const width = hasShortRows ? Math.max(usual, header.names.length) : usual;
  return width > named ? { width, emptyColumn: named } : { width };
}

/**
 * A sheet's rows all have one width, and notes may lie beside its table. Text there is a fault only
 * if the sheet was a CSV file in which a comma split an amount.
 */
export function detectSheetShape(
  rows: Iterable<SampleRow>,
  header: Header,
  amountColumns: readonly number[],
): RowShape {
  const [width, named] = [header.names.length, header.keys.length];
  const isShifted = ({ fields }: SampleRow): boolean =>
    Boolean(fields[named]) && amountColumns.some((at) => mayBeSplit(fields, at));
  return [...untilSettled(rows)].some(isShifted) ? { width, emptyColumn: named } : { width };
}

/** Whether a comma in an amount without quotes may be what made the row wider. */
export function mayBeSplit(fields: readonly string[], column: number): boolean {
  return SPLIT_AMOUNT.test(`${fields[column]},${fields[column + 1]}`);
}
