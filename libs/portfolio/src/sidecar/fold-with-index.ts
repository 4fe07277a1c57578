import { existsSync, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { assertUnchanged, type FileVersion } from '@ledgerfold/segment-splitter';
import type { Query } from '../ledger-reducer.js';
import type { LedgerSession, OpenLedger } from '../ledger-session.js';
import type { Tally } from '../tally.js';
import type { LedgerIndex, Span } from './format.js';

export function indexPathOf(ledgerPath: string): string {
  return `${ledgerPath}.lfindex`;
}

/** Part of a ledger that the index cannot answer for. */
interface Stretch {
  readonly start: number;
  end: number;
  readonly firstLine: number;
}

/** Adds a ledger to `tally` with the help of its index. Gives false if it has none that holds. */
export async function foldWithIndex(
  session: LedgerSession,
  ledger: OpenLedger,
  query: Query,
  tally: Tally,
): Promise<boolean> {
  const { input } = ledger;
  const path = indexPathOf(ledger.path);
  if (!('file' in input.data) || input.data.isRedirected || !existsSync(path)) return false;
  const { file, range } = input.data;
  const index = await load(path, ledger, file);
  if (typeof index === 'string') {
    session.note(input, `not using the index ${path}, since ${index}`);
    return false;
  }

  const { before = Infinity } = query;
  const stretches: Stretch[] = [];
  let { start } = range;
  let { firstLine } = input;
  for (const span of index.spans) {
    const end = start + span.bytes;
    if (mustBeRead(span, before)) {
      const last = stretches.at(-1);
      if (last?.end === start) last.end = end;
      else stretches.push({ start, end, firstLine });
    } else {
      tally.add(span.times && span.times[0] >= before ? { ...span, balances: [] } : span);
      session.advance(span.bytes);
    }
    start = end;
    firstLine += span.lines;
  }

  const bytes = stretches.reduce((sum, { start, end }) => sum + end - start, 0);
  session.note(input, `using the index ${path}, and reading ${bytes} of ${file.size} bytes`);
  for (const { firstLine, ...range } of stretches) {
    const part = { ...ledger, input: { ...input, firstLine, data: { file, range } } };
    for await (const { partial } of session.fold(part, query)) tally.add(partial);
  }
  assertUnchanged(file);
  return true;
}

/** Bad rows are read again too, to stop the run or be listed, whichever this run asks for. */
function mustBeRead({ times, rejected }: Span, before: number): boolean {
  return rejected > 0 || (times !== null && times[0] < before && before <= times[1]);
}

/** The index, or why it is passed over. */
async function load(
  path: string,
  ledger: OpenLedger,
  file: FileVersion,
): Promise<LedgerIndex | string> {
  const { decodeIndex, readingOf } = await import('./format.js');
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    return 'it cannot be read';
  }
  const index = decodeIndex(bytes);
  if (typeof index === 'string') return index;
  if (index.stamp !== file.stamp) return 'the ledger has changed';
  return isDeepStrictEqual(index.reading, readingOf(ledger))
    ? index
    : 'it was made with other reading options';
}
