import { LedgerfoldError } from '@ledgerfold/core';
import { importDefault } from './import-default.js';

/**
 * Reduces rows to a total, one part of the file at a time. It must have no side effects, since some
 * rows it is given are later discarded. Totals cross processes as with `structuredClone`: maps and
 * bigints survive, and class instances become plain objects.
 */
export interface RowReducer<Total, Column extends string = string> {
  /** The columns to read, by their names in the header. */
  readonly columns: readonly Column[];
  /** Returns the initial, empty total. */
  start(): Total;
  /** May mutate and return `total`. */
  add(total: Total, row: Readonly<Record<Column, string>>): Total;
  /** Called in file order. May mutate and return `earlier`. */
  merge(earlier: Total, later: Total): Total;
}

/** Returns `reducer` unchanged, so that TypeScript infers its types. */
export function defineReducer<Total, const Column extends string>(
  reducer: RowReducer<Total, Column>,
): RowReducer<Total, Column> {
  return reducer;
}

/** The URL of a reducer's module. Plain JavaScript may pass the reducer itself, or a path. */
export function moduleOf(reducer: URL | undefined): string {
  if (typeof reducer?.href === 'string') return reducer.href;
  throw new LedgerfoldError({
    code: 'USAGE_BAD_REDUCER',
    reason:
      'the reducer must be the URL of a module, since a function cannot be sent to other processes',
    remedy:
      'Write export default defineReducer({ columns, start, add, merge }) in a file of its own, and ' +
      "pass { reducer: new URL('./my-reducer.js', import.meta.url) }. " +
      'For sums and counts, call aggregate. To run a function in this process, loop over readCsv.',
  });
}

export async function loadRowReducer<Total>(module: string): Promise<RowReducer<Total>> {
  const reducer = await importDefault<RowReducer<Total> | undefined>(module);
  const methods = [reducer?.start, reducer?.add, reducer?.merge];
  if (Array.isArray(reducer?.columns) && methods.every((method) => typeof method === 'function')) {
    return reducer;
  }
  throw new LedgerfoldError({
    code: 'USAGE_BAD_REDUCER',
    reason: 'this module does not export a reducer',
    remedy: 'Write export default defineReducer({ columns, start, add, merge }).',
    file: module,
  });
}
