import type { Dialect } from '@ledgerfold/core';
import { LineStitcher } from './line-stitcher.js';
import type { Fragments } from './segment-stitcher.js';

/** Joins each segment's head to the tail before it, in file order, from the start of a record. */
export class SeamStitcher {
  readonly #stitcher: LineStitcher;
  #refutedAfter: number | undefined;

  constructor(dialect: Dialect) {
    this.#stitcher = new LineStitcher(dialect);
  }

  /**
   * Set if the segment just joined guessed its start wrong: the number of its bytes consumed. The
   * rest starts within quotes and must be read again. Discard the segment's other results.
   */
  get refutedAfter(): number | undefined {
    return this.#refutedAfter;
  }

  /** Yields the records that lie across the seam. They come before the segment's own. */
  *join({ head, tail }: Fragments): Generator<Buffer> {
    const headBytes = Buffer.from(head, 'base64');
    yield* this.#stitcher.push(headBytes);
    const refuted = tail !== undefined && this.#stitcher.inQuotes;
    this.#refutedAfter = refuted ? headBytes.length : undefined;
    if (tail === undefined || refuted) return;
    // Flush a head that ends with a lone CR, which the stitcher holds in case an LF follows.
    yield* this.#stitcher.end();
    yield* this.#stitcher.push(Buffer.from(tail, 'base64'));
  }

  /** Yields the last record, where the file ends without a line break. */
  end(): Generator<Buffer> {
    return this.#stitcher.end();
  }
}
