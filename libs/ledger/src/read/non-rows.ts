import { Refusal } from '../fields/refusal.js';
import { columnKeys } from '../layout/header.js';
import { numberColumns } from '../plan/bind-columns.js';
import type { LedgerPlan } from '../plan/plan.js';

/** Old programs end a file with Ctrl-Z. */
// eslint-disable-next-line no-control-regex
const BLANK = /^[\s\x1a]*$/;

export function isBlank(fields: readonly string[]): boolean {
  return fields.every((field) => BLANK.test(field));
}

/**
 * Knows the header where it comes again, in exports that were joined. One whose columns have moved
 * is refused for good: to skip it would be to misread every row below it.
 */
export function isHeaderAgain(fields: readonly string[], plan: LedgerPlan): boolean | Refusal {
  const { headerKeys } = plan;
  const keys = columnKeys(fields);
  if (keys.length === headerKeys.length && keys.every((key, at) => key === headerKeys[at])) {
    return true;
  }
  const telling = [plan.timeColumn, ...numberColumns(plan)];
  if (!telling.every((column) => keys.includes(headerKeys[column]!))) return false;
  return new Refusal({
    code: 'CSV_HEADER_CHANGED',
    reason: 'a second header begins here, with other columns than the first',
    remedy: 'Put each export in a file of its own, and name them all.',
  });
}
