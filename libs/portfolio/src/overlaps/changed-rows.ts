import type { Repeat } from './repeats.js';
import { directionsOf, rowOf, type Row } from './row-lines.js';
import { keyOf } from './row-store.js';

/** It only leads to a warning, so the first rows of each ledger will do. */
const MAX_ROWS = 10_000;

interface Version {
  readonly row: Row;
  readonly keys: Set<string>;
}

/**
 * Finds transactions that two ledgers both have, but with other times or amounts. That happens when
 * local times were exported in two zones, and the rows are then not known to be repeats.
 */
export class ChangedRows {
  /** For each transaction, the version that each ledger has. */
  readonly #versions = new Map<string, Version[]>();
  readonly #counts: number[] = [];

  add(ledger: number, line: string): void {
    if ((this.#counts[ledger] = (this.#counts[ledger] ?? 0) + 1) > MAX_ROWS) return;
    const row = rowOf([line, 1]);
    if (row.id === '') return;
    const name = JSON.stringify([row.id, row.holder, directionsOf(line)]);
    const versions = this.#versions.get(name) ?? [];
    if (versions.at(-1)?.row.ledger !== ledger) versions.push({ row, keys: new Set() });
    versions.at(-1)!.keys.add(keyOf(line));
    this.#versions.set(name, versions);
  }

  list(): Repeat[] {
    return [...this.#versions.values()].flatMap((versions) =>
      versions.flatMap(({ row, keys }, nth) => {
        const earlier = versions.slice(0, nth);
        const isKnown = (key: string): boolean => earlier.some((each) => each.keys.has(key));
        if (nth === 0 || [...keys].some(isKnown)) return [];
        return { row, count: keys.size, original: versions[0]!.row.ledger };
      }),
    );
  }
}
