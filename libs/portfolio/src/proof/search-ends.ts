import type { LedgerPartial } from '../ledger-reducer.js';
import type { BalanceCheck } from './evidence.js';
import type { InwardReader } from './inward-reader.js';
import { NO_ROWS, type KeyTotal } from './key-totals.js';
import { RowsRead } from './rows-read.js';

/** How far from each end rows are looked for. A ledger of twice this size is always checked in full. */
export const USUAL_REACH: number = 4 * 2 ** 20;

/** Beyond this, the kernel finds a key's rows sooner than reading on does. */
const QUICK_REACH = 256 * 1024;

interface Search {
  readonly totals: ReadonlyMap<string, KeyTotal>;
  readonly times: LedgerPartial['times'];
  readonly reach: number;
  /** Default: all. */
  readonly keys?: readonly string[];
  /** Whether keys that are far from the ends can be left to the caller. */
  readonly mayDefer?: boolean;
}

interface Found {
  /** A key that has no running balance has no check. */
  readonly checks: Map<string, BalanceCheck | undefined>;
  readonly deferred: readonly string[];
}

/** Reads inwards from both ends, until every key is settled or the reach is used up. */
export function searchEnds(reader: InwardReader, search: Search): Found {
  const { totals, times, reach } = search;
  const { head, tail } = reader;
  const mayDefer = search.mayDefer && reader.size > 2 * USUAL_REACH;
  const checks: Found['checks'] = new Map();
  const deferred: string[] = [];
  const settled = new Set<string>();
  const isWanted = (key: string): boolean =>
    !settled.has(key) && (search.keys?.includes(key) ?? true);

  if (reader.depth === 0) reader.advance(isWanted);
  for (; ; reader.advance(isWanted)) {
    const keys = [...new Set([...totals.keys(), ...head.byKey.keys(), ...tail.byKey.keys()])];
    const rows = new RowsRead(reader, times);
    for (const key of keys.filter(isWanted)) {
      const check = rows.check(key, totals.get(key) ?? NO_ROWS);
      checks.set(key, check);
      const verdict = check?.verdict;
      const defers =
        verdict === 'unchecked' && mayDefer && rows.isInOrder && reader.depth >= QUICK_REACH;
      if (defers) deferred.push(key);
      // Where a key differs, more rows may show the line, which is worth only the usual reach.
      const givesUp = verdict === 'differs' && reader.depth >= USUAL_REACH;
      if (!check || verdict === 'agrees' || defers || givesUp) settled.add(key);
    }
    const isSettled = !keys.some(isWanted);
    if (isSettled || reader.isWhole || reader.depth >= reach) return { checks, deferred };
  }
}
