import { statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { fileError, LedgerfoldError, writeAtomically } from '@ledgerfold/core';
import { findFiles, type CsvInput } from '@ledgerfold/source';
import { LedgerSession } from '../ledger-session.js';
import type { ReadOptions } from '../options.js';
import { Tally, type RowCounts } from '../tally.js';
import { indexPathOf } from './fold-with-index.js';
import { SpanJoiner } from './span-joiner.js';

/** A date query reads about this many bytes of a sorted ledger. */
const SEGMENT_SIZE = 2 * 2 ** 20;

export interface IndexReport {
  readonly path: string;
  readonly bytes: number;
  readonly rows: RowCounts;
  readonly warnings: readonly string[];
}

export interface IndexesReport extends Pick<IndexReport, 'rows' | 'warnings'> {
  readonly indexes: readonly Pick<IndexReport, 'path' | 'bytes'>[];
}

/** Writes the sidecar index that lets `portfolio` read only the rows near its cut-off. */
export async function writeIndex(file: string, options: ReadOptions = {}): Promise<IndexReport> {
  const [found] = (await findFiles([file])).files;
  if (!found?.isNamed) throw notOneFile(file);
  const { indexes, ...report } = await writeIndexes([file], options);
  return { ...indexes[0]!, ...report };
}

/** Writes an index for each plain ledger of some files, folders and patterns. There must be one. */
export async function writeIndexes(
  paths: readonly string[],
  options: ReadOptions = {},
): Promise<IndexesReport> {
  const { encodeIndex, readingOf } = await import('./format.js');
  const session = new LedgerSession(paths, {
    ...options,
    segmentSize: options.segmentSize ?? SEGMENT_SIZE,
  });
  const tally = new Tally();
  const indexes: IndexesReport['indexes'][number][] = [];
  let firstNotPlain: CsvInput | undefined;
  const isEscaped = ({ rowOf }: CsvInput): boolean => options.escape !== undefined && !rowOf;
  await session.forEach(async (ledger) => {
    const { input } = ledger;
    const { data } = input;
    if (!('file' in data) || data.isRedirected) {
      firstNotPlain ??= input;
      const cause = isEscaped(input) ? 'read with --escape' : 'not a plain UTF-8 file';
      return session.warn(input, [`it gets no index, since it is ${cause}`]);
    }
    await waitForClockTick(data.file.path);
    const joiner = new SpanJoiner(options.segmentSize);
    for await (const piece of session.fold(ledger, {})) {
      joiner.add(piece);
      tally.add(piece.partial);
    }
    const path = indexPathOf(ledger.path);
    const index = { stamp: data.file.stamp, reading: readingOf(ledger), spans: joiner.end() };
    save(path, encodeIndex(index), statSync(ledger.path).mode);
    indexes.push({ path, bytes: statSync(path).size });
  });
  if (firstNotPlain && indexes.length === 0)
    throw (isEscaped(firstNotPlain) ? escaped : notIndexable)(firstNotPlain.name);
  return { indexes, ...tally.report(session.warnings) };
}

/** Waits out the file system's clock tick, since an edit within it would not change the stamp. */
async function waitForClockTick(path: string): Promise<void> {
  const { ctimeMs } = statSync(path);
  const tick = ctimeMs % 1000 === 0 ? 2000 : 25;
  await setTimeout(Math.max(0, Math.min(tick, ctimeMs + tick - Date.now())));
}

/** Saves the index with the ledger's permissions, since it reveals the balances. */
function save(path: string, text: string, ledgerMode: number): void {
  try {
    writeAtomically(path, text, { mode: ledgerMode & 0o666 });
  } catch (error) {
    throw fileError(error, path);
  }
}

function escaped(file: string): LedgerfoldError {
  return new LedgerfoldError({
    code: 'INDEX_NEEDS_PLAIN_FILE',
    reason: 'a file that is read with --escape cannot be indexed, since it cannot be read in parts',
    remedy: 'Export it with its quotes doubled, and index that without --escape.',
    file,
  });
}

function notIndexable(file: string): LedgerfoldError {
  return new LedgerfoldError({
    code: 'INDEX_NEEDS_PLAIN_FILE',
    reason: 'only a plain UTF-8 file can be indexed, since only that can be read in parts',
    remedy: 'Save it unpacked and in UTF-8, and index that.',
    file,
  });
}

function notOneFile(file: string): LedgerfoldError {
  return new LedgerfoldError({
    code: 'FILE_IS_DIRECTORY',
    reason: 'this is a directory, or a pattern',
    remedy: 'Name one file, or call writeIndexes.',
    file,
  });
}
