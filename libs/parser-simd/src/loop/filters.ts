/* Applies a column that can leave a row out. */
import { KEPT_INITIALS, TEXT } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import { i32, when } from '../wasm/instructions.js';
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
  // A column such as a running balance never repeats, so its first byte must settle it.
  const isKept = i32.load8(KEPT_INITIALS + 256 * filter.table, i32.load8(TEXT, text.start));
  return [
    text.code,
    when(
      i32.eqz(isKept),
      word.code,
      when(verdict, context.declineIf(i32.eq(verdict, VERDICTS.decline)), leaveOut),
    ),
  ];
}
