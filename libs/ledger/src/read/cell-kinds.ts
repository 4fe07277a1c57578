/* What a cell looks like, where its column cannot be trusted to say what it is. */
import { beginsDateName, cellText } from '@ledgerfold/cells';
import { memoized } from '../fields/memoized.js';

/** A `code` is a short word in capitals, as most tokens are. */
export type CellKind = 'empty' | 'date' | 'number' | 'code' | 'text';

const DATE = /\d[-/]\d\d?[-/]\d|\d\.\d\d?\.\d|\d:\d\d/;
/** With any sign, brackets, currency sign or unit. */
const NUMBER =
  /^\W{0,2}(?:[A-Z]{1,5}[ $])?\W{0,3}\d[\d\s.,'\u2019]*(?:[eE][+-]?\d+)?(?: [A-Z\d]+)?\W{0,3}$/;
const LONGEST_NUMBER = 200;
const CODE = /^[A-Z\d][A-Z\d.]{0,11}$/;

/** A name may go on after a hyphen, as `segunda-feira` does. */
const isDateWord = memoized((word) => beginsDateName(word.split('-')[0]!));

export function kindOfCell(field: string): CellKind {
  const text = cellText(field);
  if (text === '') return 'empty';
  if (DATE.test(text)) return 'date';
  if (text.length <= LONGEST_NUMBER && NUMBER.test(text)) return 'number';
  return CODE.test(text) ? 'code' : 'text';
}

export function isNumber(text: string): boolean {
  return kindOfCell(text) === 'number';
}

/** The runs of letters. Any character past the signs of Latin-1 may be one. */
export function wordsOf(text: string): string[] {
  return text.match(/[a-z\xc0-\u1fff\u3040-\ud7ff][-a-z\xc0-\u1fff\u3040-\ud7ff]*/gi) ?? [];
}

/** Whether a time in any form could begin with this text, or be this text with a slip in it. */
export function beginsTime(cell: string): boolean {
  const text = cell.replace(/^=?["']?[+-]?/, '');
  if (text === '') return cell !== '';
  if (/^\d/.test(text)) {
    // Prose may begin with a number too, as in `3 records found`.
    const words = /^\d{1,9}[.)]? +(\D+)/.exec(text)?.[1] ?? '';
    return wordsOf(words).every((word) => word.length <= 2 || isDateWord(word));
  }
  const names = wordsOf(/^[^\d=:(]*(?=\d|$)/.exec(text)?.[0] ?? '');
  return names.length > 0 && names.length <= 2 && names.every(isDateWord);
}

/** Whether a cell looks like a whole time, in any form. */
export function isTime(cell: string): boolean {
  if (isNumber(cell)) return /^\d{10}/.test(cell);
  return /\d\D+\d/.test(cell) && beginsTime(cell);
}
