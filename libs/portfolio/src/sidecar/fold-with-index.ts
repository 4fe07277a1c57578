import { existsSync, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { assertUnchanged, type FileVersion } from '@ledgerfold/segment-splitter';
import type { Query } from '../ledger-reducer.js';
import type { LedgerSession, OpenLedger } from '../ledger-session.js';
import { narrowedTo, type Place } from '../place.js';
import type { AddPartial } from '../read-ledgers.js';
import type { LedgerIndex, Span } from './format.js';

export function indexPathOf(ledgerPath: string): string {
  return `${ledgerPath}.lfindex`;
}

/** Gives a ledger's partials to `add`, using its index. Returns false if it has no valid index. */
export async function foldWithIndex(
  session: LedgerSession,
  ledger: OpenLedger,
  query: Query,
  add: AddPartial,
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
  const rangesToRead: Place[] = [];
  let { start } = range;
  let { firstLine } = input;
  for (const [nth, span] of index.spans.entries()) {
    const end = start + span.bytes;
    const place = { start, end, firstLine };
    // What version 1 rejected may be a title, whose header then begins the next span.
    const followsBadRow = index.version === 1 && (index.spans[nth - 1]?.rejected ?? 0) > 0;
    if (followsBadRow || mustBeRead(span, before)) {
      const last = rangesToRead.at(-1);
      if (last?.end === start) rangesToRead.splice(-1, 1, { ...last, end });
      else rangesToRead.push(place);
    } else {
      add(span.times && span.times[0] >= before ? { ...span, balances: [] } : span, place);
      ledger.notices.add(span, firstLine);
      session.workload.advance(span.bytes);
    }
    start = end;
    firstLine += span.lines;
  }

  const bytes = rangesToRead.reduce((sum, { start, end }) => sum + end - start, 0);
  session.note(input, `using the index ${path}, and reading ${bytes} of ${file.size} bytes`);
  for (const place of rangesToRead) {
    const part = { ...ledger, input: narrowedTo(input, place) };
    for await (const piece of session.fold(part, query)) add(piece.partial, piece.place);
  }
  assertUnchanged(file);
  return true;
}

/** True if a span straddles the cut-off, or has bad rows, which the run must fail on or list. */
function mustBeRead({ times, rejected }: Span, before: number): boolean {
  return rejected > 0 || (times !== null && times[0] < before && before <= times[1]);
}

/** Returns the index, or the reason why it cannot be used. */
async function load(
  path: string,
  ledger: OpenLedger,
  file: FileVersion,
): Promise<(LedgerIndex & { version: number }) | string> {
  const { decodeIndex, mayCountBadRows, readingOf } = await import('./format.js');
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    return 'it cannot be read';
  }
  const index = decodeIndex(bytes);
  if (typeof index === 'string') return index;
  if (index.stamp !== file.stamp) return 'the ledger has changed';
  const isSame = isDeepStrictEqual(index.reading, readingOf(ledger));
  if (index.version === 1 && (!isSame || mayCountBadRows(index, ledger.plan))) {
    return "it was made with other reading options, or by an earlier release's rules";
  }
  return isSame ? index : 'it was made with other reading options';
}
