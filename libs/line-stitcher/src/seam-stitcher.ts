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
   * Set when the segment just joined guessed wrong: this many bytes of it are used, and the rest,
   * which starts within quotes, must be read again. All else that the segment gave is void.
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
    // A head that ends with a lone CR is still held, in wait for an LF.
    yield* this.#stitcher.end();
    yield* this.#stitcher.push(Buffer.from(tail, 'base64'));
  }

  /** Yields the last record, where the file ends without a line break. */
  end(): Generator<Buffer> {
    return this.#stitcher.end();
  }
}
