import { Refusal } from '@ledgerfold/cells';
import { columnKeys } from '../layout/header.js';
import { numberColumns } from '../plan/columns.js';
import type { LedgerPlan } from '../plan/plan.js';

/** Old programs end a file with Ctrl-Z. */
// eslint-disable-next-line no-control-regex
const BLANK = /^[\s\x1a]*$/;

export function isBlank(fields: readonly string[]): boolean {
  return fields.every((field) => BLANK.test(field));
}

/**
 * Detects a repeated header, as in concatenated exports. A header with moved columns is a fatal
 * error, since skipping it would misread every row below it.
 */
export function isRepeatedHeader(fields: readonly string[], plan: LedgerPlan): boolean | Refusal {
  const { headerKeys } = plan;
  const keys = columnKeys(fields);
  if (keys.length === headerKeys.length && keys.every((key, at) => key === headerKeys[at])) {
    return true;
  }
  const isNamed = (column: number): boolean => keys.includes(headerKeys[column]!);
  // The time's name changes with its zone.
  const isHeader =
    numberColumns(plan).every(isNamed) && [plan.timeColumn, plan.postings[0]!.token].some(isNamed);
  if (!isHeader) return false;
  return new Refusal({
    code: 'CSV_HEADER_CHANGED',
    reason: 'a second header begins here, with other columns than the first',
    remedy: 'Put each export in a file of its own, and name them all.',
  });
}
