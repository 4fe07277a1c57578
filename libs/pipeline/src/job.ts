import type { Fault } from '@ledgerfold/core';
import type { Fragments } from '@ledgerfold/line-stitcher';
import type { ByteRange, FileVersion } from '@ledgerfold/segment-splitter';
import type { Folded, Recipe } from './fold.js';

/** Plain JSON, like its result. */
export interface SegmentJob {
  readonly file: FileVersion;
  readonly range: ByteRange;
  readonly startsInQuotes: boolean;
  readonly bufferSize?: number;
  readonly recipe: Recipe;
}

export interface SegmentResult {
  /** Where the reading stopped: short of the range's end, if memory had to be bounded. */
  readonly end: number;
  readonly fragments: Fragments;
  /** The records between the fragments. It counts only once the segment's start is proven. */
  readonly body: Folded<unknown> | { readonly fault: Fault };
  /** The parser's. */
  readonly note?: string;
}

/** Somewhere to run segment jobs. */
export interface Executor {
  /** How many jobs it works on at once. */
  readonly capacity: number;
  /** Settles once, however often the job had to be tried, and rejects soon after `signal` aborts. */
  run(job: SegmentJob, signal: AbortSignal): Promise<SegmentResult>;
  close(): Promise<void>;
}
