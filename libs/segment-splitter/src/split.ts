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
  /** Makes about half as many, for a reader whose result for each can be large. */
  readonly coarse?: boolean;
}

const MiB = 2 ** 20;

/** A segment is what is left, divided by `parts` for each worker, within these bounds. */
const SIZES = {
  fine: { least: 8 * MiB, most: 128 * MiB, parts: 2 },
  coarse: { least: 32 * MiB, most: 512 * MiB, parts: 1.25 },
};

/**
 * Cuts without reading the bytes. Unless their size is given, segments start large, since
 * each has a fixed cost, and shrink towards the end, so that all workers finish together.
 */
export function* splitRange(
  range: ByteRange,
  { segmentSize, workers = 1, coarse }: SplitOptions = {},
): Generator<ByteRange> {
  if (segmentSize !== undefined) assertCount('segmentSize', segmentSize);
  assertCount('workers', workers);
  const { least, most, parts } = coarse ? SIZES.coarse : SIZES.fine;
  const smallest = Math.min(least, Math.ceil((range.end - range.start) / workers));
  for (let start = range.start; start < range.end;) {
    const left = range.end - start;
    const share = Math.min(Math.max(Math.ceil(left / (parts * workers)), smallest), most);
    // A short remainder is not worth a segment of its own.
    const size = segmentSize ?? (left - share < smallest / 2 ? left : share);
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
