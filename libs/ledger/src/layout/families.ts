/* The exports that are known by their header. */
import { cellText } from '@ledgerfold/cells';
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import type { Facts, Family, RowRule } from '@ledgerfold/layouts';
import { replayable } from '../plan/sample.js';
import type { LedgerTable } from '../plan/table.js';
import type { Header } from './header.js';
import type { Column, Layout } from './layout.js';
import loadFamilies from './load-families.cjs';

type Match = Family['layouts'][number] | NonNullable<Family['refuses']>[number];

export interface KnownExport {
  readonly family: Family;
  readonly match: Match;
}

export function knownExport(header: Header): KnownExport | undefined {
  for (const family of loadFamilies()) {
    const match = [...(family.refuses ?? []), ...family.layouts].find(({ identifiedBy }) =>
      identifiedBy.every((name) => header.has(name)),
    );
    if (match && !family.excludedBy?.some((name) => header.has(name))) return { family, match };
  }
  return undefined;
}

/** Gives the layout for one file. Throws if the export cannot be read, or the user must say more. */
export function layoutOfExport(
  { family, match }: KnownExport,
  header: Header,
  table: LedgerTable,
  facts: Facts | undefined,
): { layout: Layout; family: Family } {
  const { line } = header;
  if ('reason' in match) {
    const { reason, remedy } = match;
    throw new LedgerfoldError({ code: 'LAYOUT_UNREADABLE_EXPORT', reason, remedy, line });
  }
  const layout = completedLayout(family, match, header, table, facts);
  if (!('lacks' in layout)) return { layout, family };
  throw new LedgerfoldError({
    code: 'LAYOUT_NEEDS_FACT',
    reason: layout.reason,
    remedy: `Give its ${quoted(layout.lacks)} in an --accounts file.`,
    line,
  });
}

export function completedLayout(
  family: Family,
  layout: Layout,
  header: Header,
  table: LedgerTable,
  facts: Facts = {},
): ReturnType<NonNullable<Family['complete']>> {
  const rows = replayable(table.sample());
  const cellsOf = (column: Column, most = Infinity): string[] => {
    const position = header.positionOf(column);
    const cells: string[] = [];
    for (const { fields } of rows) if (cells.push(cellText(fields[position] ?? '')) >= most) break;
    return cells;
  };
  const has = (column: Column): boolean => header.has(column);
  const titles = table.titles?.flatMap(({ fields }) => fields.map(cellText));
  return family.complete?.(layout, { titles, header: header.names, has, cellsOf }, facts) ?? layout;
}

export function ruleNamed(name: string): RowRule {
  const rule = loadFamilies()
    .flatMap(({ rules = [] }) => rules)
    .find((each) => each.name === name);
  if (rule) return rule;
  throw new LedgerfoldError({
    code: 'LAYOUT_INVALID',
    reason: `the layout's rule ${quoted(name)} is not one that is built in`,
    remedy: 'Correct its name, or update ledgerfold.',
  });
}
