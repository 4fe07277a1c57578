/* What the layouts of several families have in common. */
import { quoted } from '@ledgerfold/core';
import type { Table } from './family.js';
import type { Column, Layout, PostingLayout } from './layout.js';

type Leg = readonly [amount: Column, token: Column];

/** What a row receives, sends and pays on top. Each leg is unsigned, and may be empty. */
export function legs(received: Leg, sent: Leg, fee?: Leg): PostingLayout[] {
  return [leg(received, 'in'), leg(sent, 'out'), ...(fee ? [leg(fee, 'out')] : [])];
}

export function leg([amount, token]: Leg, direction: PostingLayout['direction']): PostingLayout {
  return { token, amount, direction, optional: true };
}

/** Adds a column of ids that only some files have. */
export function withId(layout: Layout, table: Table, id: Column): Layout {
  return table.has(id) ? { ...layout, id } : layout;
}

export function withWarnings(layout: Layout, warnings: NonNullable<Layout['warnings']>): Layout {
  if (warnings.length === 0) return layout;
  return { ...layout, warnings: [...(layout.warnings ?? []), ...warnings] };
}

/** Warns of moves into a product that the export does not show, if it has the column that names them. */
export function withEarnWarning(
  layout: Layout,
  table: Table,
  column: string,
  words: readonly string[],
): Layout {
  const text =
    'coins that were moved into Earn are counted as withdrawn until they come back, since this export does not show that account';
  return withWarnings(layout, table.has(column) ? [{ when: [{ column, is: words }], text }] : []);
}

/** Leaves out the rows that the user struck out in the tracker. Any other mark makes a bad row. */
export function withoutMarked(column: string): Required<Pick<Layout, 'leaveOut' | 'badRows'>> {
  return {
    leaveOut: [{ column, is: ['true', 'yes', '1', column] }],
    badRows: [
      {
        when: [{ column, isNot: ['', 'false', 'no', '0'] }],
        reason: `its ${column} cell is neither true nor false`,
      },
    ],
  };
}

/** A wallet writes no time, or a word, for a transaction that is not yet in a block. */
export function withoutUnconfirmed(
  column: string,
  words: readonly string[] = [],
): Required<Pick<Layout, 'leaveOut' | 'warnings'>> {
  const when = [{ column, is: ['', ...words] }];
  const text = 'a transaction with no time is assumed to be unconfirmed, and is left out';
  return { leaveOut: when, warnings: [{ when, text }] };
}

/** Warns of two assets with one ticker, in cells where an id or a name follows `separator`. */
export function sharedTickerWarnings(
  cells: readonly string[],
  separator: string,
): { text: string }[] {
  const names = new Set(cells.filter((cell) => cell.includes(separator)));
  const firstByTicker = new Map<string, string>();
  for (const name of names) {
    const ticker = name.slice(0, name.indexOf(separator)).toUpperCase();
    const first = firstByTicker.get(ticker);
    if (first) return [{ text: `${quoted(first)} and ${quoted(name)} are counted as one token` }];
    firstByTicker.set(ticker, name);
  }
  return [];
}

/** The texts that occur most often: several if they tie, and none of an empty list. */
export function mostFrequent(texts: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  const most = [...counts.values()].reduce((a, b) => Math.max(a, b), 0);
  return [...counts.keys()].filter((text) => counts.get(text) === most);
}
