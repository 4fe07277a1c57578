import { setImmediate } from 'node:timers/promises';
import { ChangedRows } from './changed-rows.js';
import type { Context } from './context.js';
import { Findings } from './findings.js';
import { hasUnclearTimes, intersect, periodOf, touches, type Overlap } from './periods.js';
import { readAgain } from './read-again.js';
import { RowLines } from './row-lines.js';
import { RowScanner, type OnRow } from './row-scanner.js';
import { RowStore } from './row-store.js';
import { readSample } from './sample.js';

/** Where no row can be dropped, ledgers with more rows than this are sampled first. */
const MANY_ROWS = 50_000;

/** Up to this many rows, what a sample has found is then counted exactly. */
const MOST_ROWS_RECOUNTED = 1_000_000;

const SAMPLE_ROWS = 4000;

/** It takes longer to sample a ledger than to read so many of its rows. */
const LEAST_SAMPLE_ROWS = 200;

/** A row that was exported in another zone may lie this far outside the shared periods. */
const ZONES_APART_MS = 14 * 3_600_000;

/** Finds the rows that the ledgers of one family share. */
export async function compareRows(overlap: Overlap, context: Context): Promise<Findings> {
  const { ledgers } = overlap;
  const rows = ledgers.reduce((sum, seen) => sum + seen.rows, 0);
  const withIds = ledgers.filter(({ ledger }) => ledger.plan.idColumn !== undefined);
  const mayDrop = withIds.length > 1 || context.options.duplicates === 'drop';
  if (!mayDrop && rows > MANY_ROWS) {
    const quota = Math.max(SAMPLE_ROWS / ledgers.length, LEAST_SAMPLE_ROWS);
    const sampled = await compare(overlap, context, quota);
    if (!sampled.isSample || sampled.isEmpty || rows > MOST_ROWS_RECOUNTED) return sampled;
  }
  return compare(overlap, context, Infinity);
}

/** Compares about `quota` rows of each ledger. */
async function compare(
  { ledgers, shared }: Overlap,
  context: Context,
  quota: number,
): Promise<Findings> {
  const { query, options } = context;
  const plans = ledgers.map(({ ledger }) => ledger.plan);
  const lines = new RowLines(plans, ledgers.some(hasUnclearTimes));
  const tokens = query.tokens && new Set(query.tokens);
  const scanner = new RowScanner(context);
  const store = new RowStore();
  const changed = new ChangedRows();
  let nth = 0;
  try {
    await readAgain(
      ledgers,
      async (seen, chunks) => {
        const ledger = nth++;
        const lineOf = lines.writerFor(seen.ledger.plan);
        const hasIds = seen.ledger.plan.idColumn !== undefined;
        const slack = hasIds ? ZONES_APART_MS : 0;
        let taken = 0;
        const onRow: OnRow = (fields, postings) => {
          const { time } = postings[0]!;
          if (!touches(shared, time - slack, time + slack)) return;
          taken++;
          if (tokens && !postings.some(({ token }) => tokens.has(token))) return;
          const line = lineOf(ledger, fields, postings);
          if (touches(shared, time)) store.add(line);
          if (hasIds) changed.add(ledger, line);
        };
        if (seen.rows <= quota || seen.size === undefined) {
          return scanner.readWithin(shared, seen, chunks, onRow, () => taken > quota);
        }
        const period = periodOf(seen, query.before);
        const periods = shared.filter((each) => intersect(each, period));
        return readSample(seen, { periods, rows: quota }, scanner, onRow);
      },
      options.signal,
    );

    const isSample = ledgers.some(({ rows }) => rows > quota);
    const findings = new Findings(ledgers, isSample, context);
    for (const repeat of changed.list()) findings.count('changed', repeat);
    for (const groups of store.groups()) {
      for (const group of groups) findings.add(group);
      await setImmediate();
      options.signal?.throwIfAborted();
    }
    return findings;
  } finally {
    store.close();
  }
}
