/* Applies a column that can leave a row out. */
import { END_OF_ONES, FILTER_BYTES, FILTERS, TEXT } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import { i32, i8x16, select, v128, when, type I32 } from '../wasm/instructions.js';
import { findText } from './edges.js';
import type { RowContext } from './row-context.js';
import { spellingBytes, type FilterSpec } from './spec.js';
import { readWord } from './words.js';

/** What follows the spelling in an entry, as an i32. */
export const VERDICTS = { keep: 0, 'leave out': 1, decline: 2 } as const;

export function applyFilter(context: RowContext, filter: FilterSpec, leaveOut: Code): Code {
  const text = findText(context, filter.column, true);
  const word = readWord(context, filter, filter.isSteady);
  const verdict = i32.load(spellingBytes(filter), word.entry);
  const ask = [
    word.code,
    when(verdict, context.declineIf(i32.eq(verdict, VERDICTS.decline)), leaveOut),
  ];
  const table = FILTERS + FILTER_BYTES * filter.table;
  if (!filter.usually) {
    // A column such as a running balance never repeats, so its first byte must settle it.
    const isKept = i32.load8(table, i32.load8(TEXT, text.start));
    return [text.code, when(i32.eqz(isKept), ask)];
  }

  const { keeps, exceptions } = filter.usually;
  const start = context.builder.local('v128');
  const length = i32.sub(text.end, text.start);
  const spare = select<'i32'>(i32.ltU(length, 16), i32.sub(16, length), 0);
  const mayBeException = Array.from({ length: exceptions }, (_, nth) =>
    i32.eq(i8x16.bitmask(i8x16.eq(start, v128.load(table + 16 * nth))), 0xffff),
  ).reduce<I32>(i32.or, 0);
  return [
    text.code,
    start.set(v128.and(v128.load(TEXT, text.start), v128.load(END_OF_ONES - 16, spare))),
    keeps ? when(mayBeException, ask) : [when(i32.eqz(mayBeException), leaveOut), ask],
  ];
}
