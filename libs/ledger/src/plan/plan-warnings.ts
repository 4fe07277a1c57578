import { allHold, holds, type ConditionPlan } from '../fields/condition.js';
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
  // The kernel declines every row in which the first condition holds, so that should be the rarest.
  const countOf = (condition: ConditionPlan): number =>
    first.filter(({ fields }) => holds(condition, fields[condition.column]!)).length;
  const ordered = left.map(({ when, text }) => ({
    when: when.toSorted((a, b) => countOf(a) - countOf(b)),
    text,
  }));
  return { plan: { warnings: ordered }, warnings: told };
}
