import { setMaxListeners } from 'node:events';
import { LedgerfoldError } from '@ledgerfold/core';
import { SeamStitcher } from '@ledgerfold/line-stitcher';
import {
  assertUnchanged,
  splitRange,
  type ByteRange,
  type FileVersion,
} from '@ledgerfold/segment-splitter';
import type { Folded, Recipe } from './fold.js';
import { Folder } from './folder.js';
import type { Executor, SegmentResult } from './job.js';
import { runAhead } from './run-ahead.js';

/** Enough to keep every worker busy behind a slow segment, and few enough to bound memory. */
const SEGMENTS_AHEAD_PER_WORKER = 4;

export interface FileOptions {
  readonly executor: Executor;
  readonly segmentSize?: number;
  readonly bufferSize?: number;
  readonly signal?: AbortSignal;
}

/**
 * Folds the segments of a range at once, and yields them in file order with the seams between
 * them. An error counts its lines from the end of what was yielded.
 */
export async function* foldFile<Partial>(
  file: FileVersion,
  range: ByteRange,
  recipe: Recipe,
  { executor, segmentSize, bufferSize, signal }: FileOptions,
): AsyncGenerator<Folded<Partial>> {
  signal?.throwIfAborted();
  const jobs = new AbortController();
  const abortJobs = (): void => jobs.abort(signal?.reason);
  signal?.addEventListener('abort', abortJobs);
  setMaxListeners(0, jobs.signal);
  const run = (range: ByteRange, startsInQuotes = false): Promise<SegmentResult> =>
    executor.run({ file, range, startsInQuotes, bufferSize, recipe }, jobs.signal);

  const seams = new SeamStitcher(recipe.dialect);
  let seamFolder: Folder<Partial> | undefined;
  async function* foldSeam(records: Iterable<Buffer>): AsyncGenerator<Folded<Partial>> {
    seamFolder ??= await Folder.open(recipe);
    await seamFolder.add(records);
    if (!seamFolder.isEmpty) yield seamFolder.take();
  }

  /** Uses what is proven of a result, and has the rest of its segment read again. */
  async function* settle(
    { start, end }: ByteRange,
    result: SegmentResult,
  ): AsyncGenerator<Folded<Partial>> {
    for (;;) {
      yield* foldSeam(seams.join(result.fragments));
      const { refutedAfter } = seams;
      if (refutedAfter === undefined) {
        if ('fault' in result.body) throw new LedgerfoldError(result.body.fault);
        if (result.body.bytes > 0) yield result.body as Folded<Partial>;
      }
      start = refutedAfter === undefined ? result.end : start + refutedAfter;
      if (start === end) return;
      result = await run({ start, end }, refutedAfter !== undefined);
    }
  }

  try {
    const segments = splitRange(range, { segmentSize, workers: executor.capacity });
    const window = SEGMENTS_AHEAD_PER_WORKER * executor.capacity;
    for (const [segment, result] of runAhead(segments, window, run))
      yield* settle(segment, await result);
    yield* foldSeam(seams.end());
  } finally {
    signal?.removeEventListener('abort', abortJobs);
    jobs.abort();
    // This outranks any other error, which may be no more than its symptom.
    assertUnchanged(file);
  }
}
