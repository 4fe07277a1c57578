/* A user's layout may be a copy of a built-in one, as the `layout` command prints it. */
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import type { Facts } from '@ledgerfold/layouts';
import type { LedgerTable } from '../plan/table.js';
import type { ChosenLayout } from './choose-layout.js';
import { completedLayout, knownExport, layoutOfExport, type KnownExport } from './families.js';
import { START_A_LAYOUT, type Header } from './header.js';
import type { Layout } from './layout.js';

/** An unchanged copy of one of a family's layouts stands for the family, with any of its headers. */
export function copiedExport(layout: Layout, header: Header): KnownExport | undefined {
  const known = layout.version === 1 ? undefined : knownExport(header);
  return known?.family.layouts.some((each) => isSame(each, layout)) ? known : undefined;
}

/** A changed copy is read as it is written, and stays in its family while it keeps its name. */
export function usersLayout(
  layout: Layout,
  header: Header,
  table: LedgerTable,
  facts: Facts | undefined,
): ChosenLayout {
  const copied = copiedExport(layout, header);
  if (copied) return layoutOfExport(copied, header, table, facts);
  const known = layout.version === 1 ? undefined : knownExport(header);
  if (!known || 'reason' in known.match) return { layout, isUsers: true };

  const { family, match } = known;
  const completed = completedLayout(family, match, header, table, facts);
  if (isSame(completed, layout)) return { layout, family };
  const isComplete = !('lacks' in completed);
  const keepsName = layout.name === (isComplete ? completed : match).name;
  const needsOtherPostings = isComplete ? !isSame(completed.postings, match.postings) : keepsName;
  if (needsOtherPostings && isSame(layout.postings, match.postings)) {
    throw new LedgerfoldError({
      code: 'LAYOUT_UNFINISHED',
      reason: `the layout's postings are the placeholders of ${quoted(family.name)}, which depend on the file`,
      remedy: START_A_LAYOUT,
      line: header.line,
    });
  }
  return { layout, isUsers: true, ...(keepsName && { family }) };
}

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
