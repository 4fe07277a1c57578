import { LedgerfoldError, type CsvParser, type RowBatch } from '@ledgerfold/core';

/** Feeds a stitcher's blocks to a parser, and keeps count of the lines. */
export class RowReader {
  readonly #parser: CsvParser;
  #line: number;

  constructor(parser: CsvParser, firstLine = 1) {
    this.#parser = parser;
    this.#line = firstLine;
  }

  /** The line on which the next block begins. */
  get line(): number {
    return this.#line;
  }

  async *read(blocks: Iterable<Buffer>): AsyncGenerator<RowBatch> {
    try {
      for (const block of blocks) {
        for await (const rows of this.#parser.parse(block, this.#line)) {
          this.#line = rows.nextLine;
          yield rows;
        }
      }
    } catch (error) {
      throw atLine(error, this.#line);
    }
  }
}

/** Places an error that knows no line of its own. */
export function atLine(error: unknown, line: number): unknown {
  const isUnplaced = error instanceof LedgerfoldError && error.fault.line === undefined;
  return isUnplaced ? error.at({ line }) : error;
}
