/* Says what text stands for a stored cell. */
import { isoText, serialText, type TimeFormat } from './dates.js';
import { numberText, parseDouble, type DecimalMark } from './numbers.js';
import type { SharedStrings } from './shared-strings.js';
import { decodeEscapes } from './text.js';

/** A `c` element. */
export interface StoredCell {
  readonly type: string;
  readonly style: number;
  hasFormula: boolean;
  value: string | undefined;
  inlineString: string | undefined;
}

/** What all the cells of a workbook are read with. */
export interface CellContext {
  readonly strings: SharedStrings;
  readonly styles: readonly (TimeFormat | undefined)[];
  readonly isFrom1904: boolean;
  readonly needsCalculation: boolean;
  readonly decimalMark: DecimalMark | undefined;
}

/** Stands for a formula with no stored value. It has the form of an error value, such as `#REF!`. */
const UNCALCULATED = '#UNCALCULATED!';

/** Returns `undefined` if the cell refers to a shared string that does not exist. */
export function cellText(cell: StoredCell, context: CellContext): string | undefined {
  const { type, value, inlineString } = cell;
  if (inlineString !== undefined) return inlineString;
  if (cell.hasFormula && isUncalculated(cell, context)) return UNCALCULATED;
  if (type === 'str' || type === 'inlineStr') return decodeEscapes(value ?? '');

  const stored = value?.trim() ?? '';
  if (type === 'e') return stored || '#VALUE!';
  if (stored === '') return '';
  if (type === 's') return /^\d+$/.test(stored) ? context.strings.get(Number(stored)) : undefined;
  if (type === 'b') return stored === '0' || stored.toLowerCase() === 'false' ? 'FALSE' : 'TRUE';

  const format = formatOf(cell, context);
  if (type === 'd') return isoText(stored, format);
  const number = parseDouble(stored);
  if (number === undefined) return stored;
  return (
    (format && serialText(number, format, context.isFrom1904)) ??
    numberText(number, context.decimalMark)
  );
}

function isUncalculated({ type, value }: StoredCell, { needsCalculation }: CellContext): boolean {
  if (value === undefined) return true;
  // Writers that cannot calculate store a zero or an empty text, and ask for a calculation.
  if (needsCalculation && value === (type === 'n' ? '0' : '')) return true;
  return type !== 'str' && value.trim() === '';
}

function formatOf(
  { style }: StoredCell,
  { styles, decimalMark }: CellContext,
): TimeFormat | undefined {
  const format = styles[style];
  // A ledger's date is written without 00:00:00, because its time may be in another column.
  return decimalMark && format === 'datetime' ? 'date' : format;
}
