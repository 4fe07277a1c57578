/* Tells a row that is commented out from a transaction whose first cell begins with `#`. */
import { Refusal } from '@ledgerfold/cells';
import { LINE_BREAK } from '@ledgerfold/dialect';
import { isErrorValue } from '../fields/word.js';
import { numberColumns, transactionColumns } from '../plan/columns.js';
import type { ColumnPlan, LedgerPlan } from '../plan/plan.js';
import { untilSettled, type SampleRow } from '../plan/sample.js';

const MARKED = /^ *#/;
/** A second `#` or a space sets a comment apart from an order number such as `#1001`. */
const PLAINLY_MARKED = /^ *#[#\s]/;

const AMBIGUOUS = new Refusal({
  code: 'ROW_COMMENTED_OUT',
  reason: 'this row begins with #, so it may be a transaction or be commented out',
  remedy: 'Put its first field in quotes to count it, or a space after the # to leave it out.',
});

export function isMarked(text: string): boolean {
  return MARKED.test(text);
}

export function isPlainlyMarked(text: string): boolean {
  return PLAINLY_MARKED.test(text);
}

/** The byte that a fast reader must watch for. It declines such a time or amount in any case. */
export function commentByteOf(plan: LedgerPlan): number | undefined {
  const isChecked = [plan.timeColumn, ...numberColumns(plan)].includes(0);
  return isChecked ? undefined : '#'.charCodeAt(0);
}

/** Whether most of the first rows begin with `#`, in a column that is not read. */
export function detectHashText(
  rows: Iterable<SampleRow>,
  columns: ColumnPlan,
): { isHashText: boolean; warnings: string[] } {
  const sample = readsFirstColumn(columns) ? [] : [...untilSettled(rows)];
  const marked = sample.filter(({ text }) => isMarked(text) && !isPlainlyMarked(text));
  const isHashText = 2 * marked.length > sample.length;
  const warning = `line ${marked[0]?.line}: most rows begin with #, so only those with a space after it are taken for comments`;
  return {
    isHashText,
    warnings: isHashText && sample.some(({ text }) => !isMarked(text)) ? [warning] : [],
  };
}

/** `isTransaction` says that the row would otherwise count. */
export function isComment(
  { fields, text }: Omit<SampleRow, 'line'>,
  plan: ColumnPlan & Pick<LedgerPlan, 'isHashText'>,
  isTransaction: boolean,
): boolean | Refusal {
  // A quote in a comment may have taken in the rows below it.
  if (!isMarked(text) || (!isTransaction && LINE_BREAK.test(text))) return false;
  // A row that begins with a spreadsheet's error value is a damaged transaction.
  if (fields.length > 1 && isErrorValue(fields[0]!.trim())) {
    return isTransaction && readsFirstColumn(plan) && AMBIGUOUS;
  }
  if (isPlainlyMarked(text)) return true;
  return !plan.isHashText && (!isTransaction || readsFirstColumn(plan) || AMBIGUOUS);
}

function readsFirstColumn(columns: ColumnPlan): boolean {
  return transactionColumns({ ...columns, clockColumn: undefined }).includes(0);
}
