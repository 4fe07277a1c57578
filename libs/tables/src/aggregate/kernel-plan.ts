/* Puts a group-by in a kernel's terms. The kernel declines every row that could mean anything else. */
import { groupSeparatorsOf, Refusal } from '@ledgerfold/cells';
import type { KernelPlan, Leg, RowFilter } from '@ledgerfold/core';
import { isEmpty, readNumber } from '../cells.js';
import { idOf } from './groups.js';
import { kernelKeyOf } from './packed-groups.js';
import type { AggregatePlan } from './plan.js';

/** More than a kernel has room for. */
const MAX_KEYS = 150_000;

export function kernelPlanOf(plan: AggregatePlan): KernelPlan {
  const { shape, measures, numbers, keepsRange } = plan;
  const keys = [''];
  return {
    width: shape.width,
    decimalMark: numbers.mark,
    groupSeparators: groupSeparatorsOf(numbers),
    filters: [...trailingFilters(plan), ...headerFilters(plan), ...plan.where.map(whereFilter)],
    legs: [
      {
        key: keyOf(plan, keys),
        signs: { columns: [], meaningOf: () => measures.map(() => 1) },
        amounts: measures.map((column) => ({ column, signed: true, mayBeEmpty: true })),
        optional: false,
        isSplit: true,
      },
    ],
    keys,
    grouping: { before: Infinity, wants: () => true },
    keepsRange,
  };
}

/** Adds to `keys` one for each measure of a new group. */
function keyOf({ by, measures }: AggregatePlan, keys: string[]): Leg['key'] {
  const indexes = new Map<string, number>();
  return {
    columns: by,
    meaningOf(texts) {
      const id = idOf(texts);
      if (!indexes.has(id) && keys.length < MAX_KEYS) {
        indexes.set(id, keys.length);
        for (let measure = 0; measure < (measures.length || 1); measure++)
          keys.push(kernelKeyOf(id, measure));
      }
      return indexes.get(id) ?? 'decline';
    },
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
