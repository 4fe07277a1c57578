/* Puts a group-by in a kernel's terms. The kernel declines every row that could mean anything else. */
import { groupSeparatorsOf, Refusal } from '@ledgerfold/cells';
import type { KernelPlan, RowFilter } from '@ledgerfold/core';
import { isEmpty, readNumber } from '../cells.js';
import { idOf } from './groups.js';
import type { AggregatePlan } from './plan.js';

export function kernelPlanOf(plan: AggregatePlan): KernelPlan {
  const { shape, by, measures, numbers, keepsRange } = plan;
  return {
    width: shape.width,
    decimalMark: numbers.mark,
    groupSeparators: groupSeparatorsOf(numbers),
    filters: [...trailingFilters(plan), ...headerFilters(plan), ...plan.where.map(whereFilter)],
    group: { by, keyOf: idOf, amounts: measures, keepsRange },
    legs: [],
    keys: [],
  };
}

function whereFilter({ column, texts }: AggregatePlan['where'][number]): RowFilter {
  return {
    column,
    verdictOf: (text) => (texts.includes(text) ? 'keep' : 'leave out'),
    keepsAllFrom: () => false,
    usually: { verdict: 'leave out', except: texts },
  };
}

/** The fields that separators at the end of a row leave must be empty. */
function trailingFilters({ shape: { width, used } }: AggregatePlan): RowFilter[] {
  return Array.from({ length: width - used }, (_, nth) => ({
    column: used + nth,
    verdictOf: (text) => (text === '' ? 'keep' : 'decline'),
    keepsAllFrom: () => false,
  }));
}

/** Declines a repeated header, unless its name for a measure, which is no number, does so already. */
function headerFilters({
  shape: { top, used },
  measures,
  numbers,
  where,
}: AggregatePlan): RowFilter[] {
  if (!top) return [];
  const names = top.header.slice(0, used);
  const isNoNumber = (name: string): boolean =>
    !isEmpty(name) && readNumber(name, numbers) instanceof Refusal;
  if (where.length === 0 && measures.some((column) => isNoNumber(names[column]!))) return [];

  // A byte-order mark may change the first field, so another is looked at if there is one.
  const column = Math.max(
    names.findLastIndex((name) => name !== ''),
    0,
  );
  const name = names[column] ?? '';
  return [
    {
      column,
      verdictOf: (text) => (text === name || text.startsWith('\ufeff') ? 'decline' : 'keep'),
      keepsAllFrom: (character) => !name.startsWith(character),
      ...(column > 0 && { usually: { verdict: 'keep', except: [name] } }),
    },
  ];
}
