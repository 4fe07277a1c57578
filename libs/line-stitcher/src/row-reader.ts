import { LedgerfoldError, type CsvParser, type RowBatch } from '@ledgerfold/core';
import { LineStitcher } from './line-stitcher.js';

/** Turns chunks into blocks of whole records. */
export interface Stitcher<Chunk = Buffer> {
  push(chunk: Chunk): Iterable<Buffer>;
  end(): Iterable<Buffer>;
}

/**
 * The read loop: chunks go through a stitcher and a parser, and come out as rows with their line
 * numbers. Files, segments, seams, streams, stream stages and samples are all read by one of these.
 */
export class RowReader<Chunk = Buffer> {
  readonly #parser: CsvParser;
  readonly #stitcher: Stitcher<Chunk>;
  #line: number;
  #bytes = 0;

  /** `stitcher` defaults to a `LineStitcher`. */
  constructor(parser: CsvParser, firstLine = 1, stitcher?: Stitcher<Chunk>) {
    this.#parser = parser;
    this.#line = firstLine;
    this.#stitcher =
      stitcher ?? (new LineStitcher(parser.dialect, parser.input) as Stitcher<Chunk>);
  }

  /** The line on which the next block begins. */
  get line(): number {
    return this.#line;
  }

  /** The size of the blocks so far. */
  get bytes(): number {
    return this.#bytes;
  }

  /** The rows that a chunk completes. */
  push(chunk: Chunk): AsyncGenerator<RowBatch> {
    return this.read(this.#stitcher.push(chunk));
  }

  /** The last row, where the input ends without a line break. */
  end(): AsyncGenerator<RowBatch> {
    return this.read(this.#stitcher.end());
  }

  /** The rows of blocks that are stitched already. */
  async *read(blocks: Iterable<Buffer>): AsyncGenerator<RowBatch> {
    try {
      for (const block of blocks)
        for await (const rows of this.#parse(block)) yield this.#count(rows);
    } catch (error) {
      throw atLine(error, this.#line);
    }
  }

  /** For a synchronous parser: does `push`, and then `end` if `isLast`. */
  *pushSync(chunk: Chunk, isLast: boolean): Generator<RowBatch> {
    try {
      for (const block of this.#blocksOf(chunk, isLast)) {
        for (const rows of this.#parse(block) as Iterable<RowBatch>) yield this.#count(rows);
      }
    } catch (error) {
      throw atLine(error, this.#line);
    }
  }

  *#blocksOf(chunk: Chunk, isLast: boolean): Generator<Buffer> {
    yield* this.#stitcher.push(chunk);
    if (isLast) yield* this.#stitcher.end();
  }

  #parse(block: Buffer): ReturnType<CsvParser['parse']> {
    this.#bytes += block.length;
    return this.#parser.parse(block, this.#line);
  }

  #count(rows: RowBatch): RowBatch {
    this.#line = rows.nextLine;
    return rows;
  }
}

/** Adds a line number to an error that has none. */
export function atLine(error: unknown, line: number): unknown {
  const isUnplaced = error instanceof LedgerfoldError && error.fault.line === undefined;
  return isUnplaced ? error.at({ line }) : error;
}
