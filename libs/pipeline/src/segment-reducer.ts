import type { CsvParser, RowBatch } from '@ledgerfold/core';
import { RowReader, type Stitcher } from '@ledgerfold/line-stitcher';
import type { Fold, Folded } from './fold.js';

const SMALL_PORTION = 64 * 1024;

/** Feeds a fold with the chunks of a segment or a stream, or with the fragments at seams. */
export class SegmentReducer<Result = unknown, Chunk = Buffer> {
  readonly #fold: Fold<Result>;
  readonly #newReader: () => RowReader<Chunk>;
  #reader: RowReader<Chunk>;

  constructor(parser: CsvParser, fold: Fold<Result>, stitcher: Stitcher<Chunk>) {
    this.#fold = fold;
    this.#newReader = () => new RowReader(parser, 1, stitcher);
    this.#reader = this.#newReader();
  }

  get isEmpty(): boolean {
    return this.#reader.bytes === 0;
  }

  get isFull(): boolean {
    return !this.isEmpty && (this.#fold.isFull ?? false);
  }

  /** Splits a chunk into portions. The caller should check `isFull` after each. */
  *portionsOf(chunk: Buffer): Generator<Buffer> {
    for (let start = 0; start < chunk.length;) {
      const end = this.#fold.wantsSmallBatches ? start + SMALL_PORTION : chunk.length;
      yield chunk.subarray(start, end);
      start = end;
    }
  }

  /** Line numbers in errors from `push` and `end` are relative to the last `take`. */
  push(chunk: Chunk): Promise<void> {
    return this.#add(this.#reader.push(chunk));
  }

  end(): Promise<void> {
    return this.#add(this.#reader.end());
  }

  take(): Folded<Result> {
    const { bytes, line } = this.#reader;
    this.#reader = this.#newReader();
    return { bytes, lines: line - 1, partial: this.#fold.take() };
  }

  async #add(batches: AsyncIterable<RowBatch>): Promise<void> {
    for await (const rows of batches) this.#fold.add(rows);
  }
}
