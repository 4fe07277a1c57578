/*
 * A key agrees if its balance before its first row, plus the sum of its rows, is its balance after
 * its last. The fold gives the sums, so only those rows must be found. They are looked for from both
 * ends of the file. For a key that is not near them, the search starts again from the two places
 * between which the fold met it. A key is judged if all its rows have been read, or if the file is
 * in order of time and the key has been met at both ends.
 */
import { setImmediate } from 'node:timers/promises';
import { StepReader } from '@ledgerfold/ledger';
import type { LedgerSession, OpenLedger } from '../ledger-session.js';
import { narrowedTo } from '../place.js';
import { secondOf } from './chain.js';
import { endsOf, type Ends } from './ends.js';
import type { Evidence, FileCheck } from './evidence.js';
import { InwardReader } from './inward-reader.js';
import { KeyTotals, type Extent } from './key-totals.js';
import { searchEnds, USUAL_REACH } from './search-ends.js';

/** An opening balance changes the result, so it is worth a longer search, and a stream's memory. */
const OPENING_REACH = 32 * 2 ** 20;

/** The fold places a key's first and last row to within this many bytes. */
const BLOCK_BYTES = 128 * 1024;

/** `fold` must read the ledger that it is given, and add its partials to the evidence. */
export async function checkFile(
  session: LedgerSession,
  evidence: Evidence,
  fold: (watched: OpenLedger) => Promise<void>,
): Promise<FileCheck> {
  const { ledger, tally } = evidence;
  const { input, plan, options } = ledger;
  const reach = options.openingBalances ? OPENING_REACH : USUAL_REACH;
  const ends = endsOf(input, reach);
  const { totals, extents } = (evidence.keys = new KeyTotals());
  const isFile = 'file' in input.data;
  const steps = await StepReader.create(plan);
  const folding = fold({ ...ledger, input: ends.input });
  // A file's ends are read while the forks are at work. A stream's are known only after the fold.
  const starting = (isFile ? setImmediate() : folding).then(() => startedReader(ends, steps));
  // The fold's error wins, since it names the file's first fault.
  await Promise.allSettled([folding, starting]);
  await folding;
  const reader = await starting;

  const { times } = tally;
  const { checks, deferred } = searchEnds(reader, { totals, times, reach, mayDefer: isFile });
  const rough = deferred.flatMap((key) => extents.get(key) ?? []);
  const close = await extentsWithin(session, ledger, rough);
  for (const key of deferred.filter((each) => close.has(each))) {
    const { first, last } = close.get(key)!;
    const part = endsOf(narrowedTo(input, { ...first, end: last.end }), reach);
    const search = { totals, times: null, reach, keys: [key] };
    checks.set(key, searchEnds(new InwardReader(part, steps), search).checks.get(key));
  }

  const { head, tail } = reader;
  const start = Math.min(head.earliest, tail.earliest, times?.[0] ?? Infinity);
  const stepsRead = [head, tail].flatMap((side) => [...side.byKey.values()].flat());
  return {
    checks: [...checks.keys()].sort().flatMap((key) => checks.get(key) ?? []),
    start,
    end: Math.max(head.latest, tail.latest, times?.[1] ?? -Infinity),
    stepsAtStart: stepsRead.filter(({ time }) => secondOf(time) === secondOf(start)).length,
  };
}

function startedReader(ends: Ends, steps: StepReader): InwardReader {
  const reader = new InwardReader(ends, steps);
  reader.advance(() => true);
  return reader;
}

/** Folds the ends of some extents again, in small blocks, and gives the extents among those. */
async function extentsWithin(
  session: LedgerSession,
  ledger: OpenLedger,
  extents: readonly Extent[],
): Promise<Map<string, Extent>> {
  const keys = new KeyTotals();
  const places = new Set(extents.flatMap(({ first, last }) => [first, last]));
  for (const rough of places) {
    const part = { ...ledger, input: narrowedTo(ledger.input, rough) };
    for await (const { partial, place } of session.foldAgain(part, BLOCK_BYTES))
      keys.add(partial.running ?? [], place);
  }
  return keys.extents;
}
