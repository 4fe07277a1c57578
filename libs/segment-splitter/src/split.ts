/** Bytes of a file from `start` up to, and without, `end`. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export interface SplitOptions {
  /** Cut at exactly this size, down to 1 byte. */
  readonly segmentSize?: number;
  /** How many will read the segments at once. */
  readonly workers?: number;
}

const MiB = 2 ** 20;
const SMALLEST_SEGMENT = 16 * MiB;
const LARGEST_SEGMENT = 256 * MiB;

/**
 * Cuts blind, without a look at the bytes. Unless their size is given, segments start large, since
 * each has a fixed cost, and shrink towards the end, so that all workers finish together.
 */
export function* splitRange(
  range: ByteRange,
  { segmentSize, workers = 1 }: SplitOptions = {},
): Generator<ByteRange> {
  if (segmentSize !== undefined) assertCount('segmentSize', segmentSize);
  assertCount('workers', workers);
  const smallest = Math.min(SMALLEST_SEGMENT, Math.ceil((range.end - range.start) / workers));
  for (let start = range.start; start < range.end;) {
    const share = Math.ceil((range.end - start) / (1.5 * workers));
    const size = segmentSize ?? Math.min(Math.max(share, smallest), LARGEST_SEGMENT);
    const end = Math.min(start + size, range.end);
    yield { start, end };
    start = end;
  }
}

export function assertCount(name: string, value: number): void {
  if (!Number.isSafeInteger(value) || value < 1) {
    throw new RangeError(`${name} must be a whole number of at least 1, not ${value}`);
  }
}
