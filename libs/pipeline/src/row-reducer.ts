import { LedgerfoldError } from '@ledgerfold/core';

/**
 * Reduces rows to a total, a part of the file at a time. It must have no other effect: it is also
 * given rows that are later thrown away. Totals cross processes as `structuredClone` copies them,
 * so maps and bigints arrive whole, and instances of classes arrive as plain objects.
 */
export interface RowReducer<Total, Column extends string = string> {
  /** The columns to read, by their names in the header. */
  readonly columns: readonly Column[];
  /** The total of no rows. */
  start(): Total;
  /** May change `total`, and give it back. */
  add(total: Total, row: Readonly<Record<Column, string>>): Total;
  /** Called in file order. May change `earlier`, and give it back. */
  merge(earlier: Total, later: Total): Total;
}

/** Gives a reducer its types. */
export function defineReducer<Total, const Column extends string>(
  reducer: RowReducer<Total, Column>,
): RowReducer<Total, Column> {
  return reducer;
}

export async function loadRowReducer<Total>(module: string): Promise<RowReducer<Total>> {
  const { default: reducer } = await import(module);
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
