import type { Fault } from '@ledgerfold/core';
import type { Fragments } from '@ledgerfold/line-stitcher';
import type { ByteRange, FileVersion } from '@ledgerfold/segment-splitter';
import type { Folded, Recipe } from './fold.js';

/** A job to read one segment. The job and its result are plain JSON. */
export interface SegmentJob {
  readonly file: FileVersion;
  readonly range: ByteRange;
  readonly startsInQuotes: boolean;
  readonly bufferSize?: number;
  readonly recipe: Recipe;
}

export interface SegmentResult {
  /** Where reading stopped. This is before the range's end if a memory bound was reached. */
  readonly end: number;
  readonly fragments: Fragments;
  /** The records between the fragments. Valid only once the segment's start is verified. */
  readonly body: Folded<unknown> | { readonly fault: Fault };
  /** A notice for the user, from the parser or the executor. */
  readonly note?: string;
}

/** Runs segment jobs. */
export interface Executor {
  /** How many jobs it works on at once. */
  readonly capacity: number;
  /** Settles once, even if the job is retried, and rejects soon after `signal` aborts. */
  run(job: SegmentJob, signal: AbortSignal): Promise<SegmentResult>;
  close(): Promise<void>;
}
