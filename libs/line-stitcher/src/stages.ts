import type { Transform } from 'node:stream';
import {
  COMMA_SEPARATED,
  stage,
  type CsvParser,
  type Dialect,
  type ParserInput,
} from '@ledgerfold/core';
import { BomStripper } from './bom-stripper.js';
import { LineStitcher } from './line-stitcher.js';
import { countLines } from './lines.js';
import { atLine, RowReader, type Stitcher } from './row-reader.js';

type Chunk = Uint8Array | string;

function stitcherOf(dialect: Dialect, input?: ParserInput): Stitcher<Chunk> {
  const bom = new BomStripper();
  const stitcher = new LineStitcher(dialect, input);
  return {
    // Copy the chunk, since a writer may reuse it while its blocks are queued downstream.
    push: (chunk) => stitcher.push(bom.push(Buffer.from(chunk))),
    *end() {
      yield* stitcher.push(bom.end());
      yield* stitcher.end();
    },
  };
}

/** A stream stage: byte chunks in, buffers of whole records out. */
export function stitchLines(dialect: Dialect = COMMA_SEPARATED): Transform {
  const blocks = stitcherOf(dialect);
  let line = 1;
  function* counted(records: Iterable<Buffer>): Generator<Buffer> {
    try {
      for (const block of records) {
        line += countLines(block);
        yield block;
      }
    } catch (error) {
      throw atLine(error, line);
    }
  }
  return stage({
    push: (chunk: Chunk) => counted(blocks.push(chunk)),
    end: () => counted(blocks.end()),
  });
}

/** Makes a stream stage of any parser: byte chunks in, stitched or not, and `RowBatch`es out. */
export function parseRows(parser: CsvParser): Transform {
  return stage(new RowReader(parser, 1, stitcherOf(parser.dialect, parser.input)));
}
