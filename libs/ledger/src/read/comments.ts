/* Tells a row that is commented out from a transaction whose first cell begins with `#`. */
import { Refusal } from '@ledgerfold/cells';
import { numberColumns } from '../plan/bind-columns.js';
import type { ColumnPlan, LedgerPlan } from '../plan/plan.js';
import { untilSettled, type SampleRow } from '../plan/sample.js';

const HASH = '#';

/** What a spreadsheet writes in place of a value. Such a row is a damaged transaction. */
const SPREADSHEET_ERROR = /^#(?:N\/A|NV|[A-Z/0]+[!?]|#+)$/;

const AMBIGUOUS = new Refusal({
  code: 'ROW_COMMENTED_OUT',
  reason: 'this row begins with #, so it may be a transaction or be commented out',
  remedy: 'Put its first field in quotes to count it, or a space after the # to leave it out.',
});

/** The byte that a fast reader must watch for. It declines such a time or amount in any case. */
export function commentByteOf(plan: LedgerPlan): number | undefined {
  const isChecked = [plan.timeColumn, ...numberColumns(plan)].includes(0);
  return isChecked || plan.isHashText ? undefined : HASH.charCodeAt(0);
}

/** Whether most of the first rows begin with `#`, in a column that is not read. */
export function detectHashText(
  rows: Iterable<SampleRow>,
  columns: ColumnPlan,
): { isHashText: boolean; warnings: string[] } {
  const sample = readsFirstColumn(columns) ? [] : [...untilSettled(rows)];
  const marked = sample.filter(({ text }) => /^#\S/.test(text));
  const isHashText = 2 * marked.length > sample.length;
  const warning = `line ${marked[0]?.line}: most rows begin with #, so none is taken to be commented out`;
  return { isHashText, warnings: isHashText && marked.length < sample.length ? [warning] : [] };
}

/** `isTransaction` says that the row would otherwise count. */
export function isComment(
  { fields, text }: Omit<SampleRow, 'line'>,
  plan: ColumnPlan & Pick<LedgerPlan, 'isHashText'>,
  isTransaction: boolean,
): boolean | Refusal {
  if (!text.startsWith(HASH)) return false;
  if (fields.length > 1 && SPREADSHEET_ERROR.test(fields[0]!.trim())) {
    return isTransaction && readsFirstColumn(plan) && AMBIGUOUS;
  }
  const isSpaced = /^#+\s/.test(text);
  if (plan.isHashText) return isSpaced && !isTransaction;
  return isSpaced || !isTransaction || readsFirstColumn(plan) || AMBIGUOUS;
}

function readsFirstColumn(columns: ColumnPlan): boolean {
  const words = columns.postings.flatMap(({ token, direction }) =>
    typeof direction === 'string' ? [token] : [token, direction.column],
  );
  return [columns.timeColumn, ...numberColumns(columns), ...words].includes(0);
}
