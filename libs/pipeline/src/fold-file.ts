import { setMaxListeners } from 'node:events';
import { LedgerfoldError } from '@ledgerfold/core';
import { SeamStitcher, type Fragments } from '@ledgerfold/line-stitcher';
import {
  assertUnchanged,
  splitRange,
  type ByteRange,
  type FileVersion,
} from '@ledgerfold/segment-splitter';
import type { Folded, Recipe } from './fold.js';
import type { Executor, SegmentResult } from './job.js';
import { loadParser, type NoteOptions } from './parsers.js';
import { runAhead } from './run-ahead.js';
import { openFold, SegmentReducer } from './segment-reducer.js';

/** Enough to keep every worker busy behind a slow segment, and few enough to bound memory. */
const SEGMENTS_AHEAD_PER_WORKER = 4;

/** Made once, since the reason that `abort` would make for each file takes a stack trace. */
const UNWANTED = Object.assign(new Error('The job is no longer wanted'), { name: 'AbortError' });

export interface FileOptions extends NoteOptions {
  readonly executor: Executor;
  readonly segmentSize?: number;
  readonly bufferSize?: number;
  readonly signal?: AbortSignal;
}

/**
 * Folds the segments of a range at once, and yields them in file order with the seams between
 * them. An error counts its lines from the end of what was yielded.
 */
export async function* foldFile<Result>(
  file: FileVersion,
  range: ByteRange,
  recipe: Recipe,
  { executor, segmentSize, bufferSize, signal, onNote }: FileOptions,
): AsyncGenerator<Folded<Result>> {
  signal?.throwIfAborted();
  const jobs = new AbortController();
  const abortJobs = (): void => jobs.abort(signal?.reason);
  signal?.addEventListener('abort', abortJobs);
  setMaxListeners(0, jobs.signal);
  const run = (range: ByteRange, startsInQuotes = false): Promise<SegmentResult> =>
    executor.run({ file, range, startsInQuotes, bufferSize, recipe }, jobs.signal);

  const seams = new SeamStitcher(recipe.dialect);
  let seamReducer: SegmentReducer<Result, Fragments> | undefined;
  /** Reads the records that a segment's fragments complete or, with none, the file's last. */
  async function* foldSeam(fragments?: Fragments): AsyncGenerator<Folded<Result>> {
    seamReducer ??= new SegmentReducer(await loadParser(recipe), await openFold<Result>(recipe), {
      push: (fragments: Fragments) => seams.join(fragments),
      end: () => seams.end(),
    });
    await (fragments ? seamReducer.push(fragments) : seamReducer.end());
    if (!seamReducer.isEmpty) yield seamReducer.take();
  }

  /** Uses what is proven of a result, and has the rest of its segment read again. */
  async function* settle(
    { start, end }: ByteRange,
    result: SegmentResult,
  ): AsyncGenerator<Folded<Result>> {
    for (;;) {
      if (result.note) onNote?.(result.note);
      yield* foldSeam(result.fragments);
      const { refutedAfter } = seams;
      if (refutedAfter === undefined) {
        if ('fault' in result.body) throw new LedgerfoldError(result.body.fault);
        if (result.body.bytes > 0) yield result.body as Folded<Result>;
      }
      start = refutedAfter === undefined ? result.end : start + refutedAfter;
      if (start === end) return;
      result = await run({ start, end }, refutedAfter !== undefined);
    }
  }

  try {
    const segments = splitRange(range, { segmentSize, workers: executor.capacity, coarse: true });
    const window = SEGMENTS_AHEAD_PER_WORKER * executor.capacity;
    for (const [segment, result] of runAhead(segments, window, run))
      yield* settle(segment, await result);
    yield* foldSeam();
  } finally {
    signal?.removeEventListener('abort', abortJobs);
    jobs.abort(UNWANTED);
    // This outranks any other error, which may be no more than its symptom.
    assertUnchanged(file);
  }
}
