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

const MIDNIGHT = 'T00:00:00';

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

  const { styles, isFrom1904, decimalMark } = context;
  const format = styles[cell.style];
  if (type === 'd') return dateText(isoText(stored, format), context);
  const number = parseDouble(stored);
  if (number === undefined) return stored;
  const date = format && serialText(number, format, isFrom1904);
  return date ? dateText(date, context) : numberText(number, decimalMark);
}

function isUncalculated({ type, value }: StoredCell, { needsCalculation }: CellContext): boolean {
  if (value === undefined) return true;
  // Writers that cannot calculate store a zero or an empty text, and ask for a calculation.
  if (needsCalculation && value === (type === 'n' ? '0' : '')) return true;
  return type !== 'str' && value.trim() === '';
}

/** A ledger's date is written without midnight, because its time may be in another column. */
function dateText(iso: string, { decimalMark }: CellContext): string {
  return decimalMark && iso.endsWith(MIDNIGHT) ? iso.slice(0, -MIDNIGHT.length) : iso;
}
