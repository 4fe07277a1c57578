import { LedgerfoldError, type Dialect, type RowBatch } from '@ledgerfold/core';
import { LineStitcher, RowReader } from '@ledgerfold/line-stitcher';
import { createReferenceParser } from '@ledgerfold/field-scanner';

/** The first bytes of a text, in UTF-8 and without a byte-order mark. */
export interface Head {
  readonly bytes: Buffer;
  /** True if these bytes are the whole text. */
  readonly isWhole: boolean;
}

/** The start of a line. */
export interface Position {
  readonly offset: number;
  readonly line: number;
}

/** Whole records and their position. */
export interface Block {
  readonly rows: RowBatch;
  readonly start: Position;
  readonly end: Position;
}

/**
 * Parses a head lazily, one block at a time. A block has the records that end within `blockBytes`,
 * or one record if none does.
 */
export function* readBlocks(
  head: Head,
  dialect: Dialect,
  from: Position,
  blockBytes: number,
): Generator<Block> {
  const stitcher = new LineStitcher(dialect, { blockBytes });
  const reader = new RowReader(createReferenceParser(dialect), from.line, stitcher);
  let start = from;
  for (const rows of reader.pushSync(head.bytes.subarray(from.offset), head.isWhole)) {
    const end = { offset: from.offset + reader.bytes, line: reader.line };
    yield { rows, start, end };
    start = end;
  }
}

/** Calls `read`, and returns a `LedgerfoldError` instead of throwing it. */
export function valueOrError<Value>(read: () => Value): Value | LedgerfoldError {
  try {
    return read();
  } catch (error) {
    if (error instanceof LedgerfoldError) return error;
    throw error;
  }
}
