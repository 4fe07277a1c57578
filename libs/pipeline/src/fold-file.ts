import { setMaxListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';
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
import { loadParser, wantsCoarseSegments, type NoteOptions } from './parsers.js';
import { openFold } from './reducers.js';
import { runAhead } from './run-ahead.js';
import { SegmentReducer } from './segment-reducer.js';

/** Enough to keep every worker busy behind a slow segment, and few enough to bound memory. */
const SEGMENTS_AHEAD_PER_WORKER = 4;

/** A shared abort reason, since the default one would capture a stack trace for each file. */
const ABORT_REASON = Object.assign(new Error('The job is no longer wanted'), {
  name: 'AbortError',
});

export interface FileOptions extends NoteOptions {
  readonly executor: Executor;
  readonly segmentSize?: number;
  readonly bufferSize?: number;
  readonly signal?: AbortSignal;
}

/**
 * Folds a range's segments in parallel, and yields them in file order with the seams between them.
 * An error's line number is relative to the end of what was yielded.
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

  let lastNote: string | undefined;
  const seams = new SeamStitcher(recipe.dialect);
  let seamReducer: SegmentReducer<Result, Fragments> | undefined;
  /** Folds the records that a segment's fragments complete or, without any, the file's last. */
  async function* foldSeam(fragments?: Fragments): AsyncGenerator<Folded<Result>> {
    seamReducer ??= new SegmentReducer(await loadParser(recipe), await openFold<Result>(recipe), {
      push: (fragments: Fragments) => seams.join(fragments),
      end: () => seams.end(),
    });
    await (fragments ? seamReducer.push(fragments) : seamReducer.end());
    if (!seamReducer.isEmpty) yield seamReducer.take();
  }

  /** Yields the verified part of a result, and rereads the rest of its segment. */
  async function* settle(
    { start, end }: ByteRange,
    result: SegmentResult,
  ): AsyncGenerator<Folded<Result>> {
    for (;;) {
      if (result.note && result.note !== lastNote) onNote?.((lastNote = result.note));
      yield* foldSeam(result.fragments);
      const { refutedAfter } = seams;
      if (refutedAfter === undefined) {
        if ('fault' in result.body) throw new LedgerfoldError(result.body.fault);
        if (result.body.bytes > 0) yield result.body as Folded<Result>;
        // Several results may be ready at once, and a fork must not wait for all to be merged.
        if (executor.capacity > 1) await setImmediate();
      }
      start = refutedAfter === undefined ? result.end : start + refutedAfter;
      if (start === end) return;
      result = await run({ start, end }, refutedAfter !== undefined);
    }
  }

  try {
    const coarse = wantsCoarseSegments(recipe);
    const segments = splitRange(range, { segmentSize, workers: executor.capacity, coarse });
    const window = SEGMENTS_AHEAD_PER_WORKER * executor.capacity;
    for (const [segment, result] of runAhead(segments, window, run))
      yield* settle(segment, await result);
    yield* foldSeam();
  } finally {
    signal?.removeEventListener('abort', abortJobs);
    jobs.abort(ABORT_REASON);
    // A changed file overrides any other error, since it may be that error's cause.
    assertUnchanged(file);
  }
}
