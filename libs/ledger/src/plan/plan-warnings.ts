import { allHold } from '../fields/condition.js';
import type { ColumnPlan } from './plan.js';
import { untilSettled, type SampleRow } from './sample.js';

/**
 * Tells the warnings of a layout that hold for the file, or for one of its first rows. Only the
 * others stay in the plan, so that a file that is full of such rows is still read fast.
 */
export function planWarnings(
  rows: Iterable<SampleRow>,
  { warnings }: ColumnPlan,
): { plan: Pick<ColumnPlan, 'warnings'>; warnings: string[] } {
  if (!warnings) return { plan: {}, warnings: [] };
  const first = [...untilSettled(rows)];
  const told: string[] = [];
  const left = warnings.filter(({ when, text }) => {
    const row = first.find(({ fields }) => allHold(when, fields));
    if (row) told.push(when.length > 0 ? `line ${row.line}: ${text}` : text);
    return !row && when.length > 0;
  });
  return { plan: { warnings: left }, warnings: told };
}
