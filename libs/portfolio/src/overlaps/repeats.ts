/*
 * Decides which rows repeat those of another ledger. A row counts as often as it stands in the ledger
 * that has it most often, so none is ever a repeat of a row in its own ledger.
 */
import { grouped } from '../grouped.js';
import type { Row } from './row-lines.js';

export interface Repeat {
  readonly row: Row;
  /** How many of the row's `count` are repeats. */
  readonly count: number;
  /** Another ledger that has the row. */
  readonly original: number;
}

/** The rows have the same time and postings. */
export function repeatsAmong(unsorted: readonly Row[]): Repeat[] {
  const rows = unsorted.toSorted((a, b) => a.ledger - b.ledger);
  return grouped(rows, ({ holder }) => holder).flatMap(repeatsOfHolder);
}

/** The repeats that there would be if only ids, times and postings told rows apart. */
export function likelyRepeatsAmong(rows: readonly Row[]): Repeat[] {
  // One transaction may pay two wallets the same.
  const keepsHolders = rows.every(({ id }) => id !== '');
  return repeatsAmong(
    rows.map((row) => ({ ...row, holder: keepsHolders ? row.holder : '', details: '' })),
  );
}

function repeatsOfHolder(rows: readonly Row[]): Repeat[] {
  const byId = grouped(
    rows.filter(({ id }) => id !== ''),
    ({ id }) => id,
  );
  const withoutId = rows.filter(({ id }) => id === '');
  // A row with no id may repeat one that has an id in a later version of the export.
  const byDetails = grouped([...byId, ...withoutId.map((row) => [row])], ([row]) => row!.details);
  return byDetails.flatMap((groups) => {
    const identified = groups.filter(([row]) => row!.id !== '');
    const repeats = identified.flatMap((same) => repeatsOf(same));
    const others = groups.flat().filter(({ id }) => id === '');
    return [...repeats, ...repeatsOf(others, identified.flat(), totalOf(repeats))];
  });
}

/** Matches each ledger's rows with those counted so far, which at first are the `known` ones. */
function repeatsOf(rows: readonly Row[], known: readonly Row[] = [], knownRepeats = 0): Repeat[] {
  const repeats: Repeat[] = [];
  let counted = totalOf(known) - knownRepeats;
  for (const own of grouped(rows, ({ ledger }) => ledger)) {
    const isOwn = ({ ledger }: Row): boolean => ledger === own[0]!.ledger;
    const original = known.find((row) => !isOwn(row)) ?? rows[0]!;
    let unmatched = counted - totalOf(known.filter(isOwn));
    for (const row of own) {
      const count = Math.max(Math.min(row.count, unmatched), 0);
      if (count > 0) repeats.push({ row, count, original: original.ledger });
      unmatched -= count;
      counted += row.count - count;
    }
  }
  return repeats;
}

export function totalOf(items: readonly { readonly count: number }[]): number {
  return items.reduce((sum, { count }) => sum + count, 0);
}
