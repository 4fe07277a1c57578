import { LedgerfoldError, type Dialect, type RowBatch } from '@ledgerfold/core';
import { LineStitcher } from '@ledgerfold/line-stitcher';
import { createReferenceParser } from '@ledgerfold/field-scanner';

/** The first bytes of a text, in UTF-8 and without a byte-order mark. */
export interface Head {
  readonly bytes: Buffer;
  /** Nothing comes after these bytes. */
  readonly isWhole: boolean;
}

/** The start of a line. */
export interface Position {
  readonly offset: number;
  readonly line: number;
}

/** Whole records, and where they lie. */
export interface Block {
  readonly rows: RowBatch;
  readonly start: Position;
  readonly end: Position;
}

/**
 * Parses a head one block at a time, so that a reader pays only for what it takes. A block has the
 * records that end within `blockBytes`, or else just one.
 */
export function* readBlocks(
  head: Head,
  dialect: Dialect,
  from: Position,
  blockBytes: number,
): Generator<Block> {
  const parser = createReferenceParser(dialect);
  for (let start = from; ;) {
    const records = orFault(() => firstBlock(head, dialect, start.offset, blockBytes));
    if (records instanceof LedgerfoldError) throw records.at({ line: start.line });
    if (!records) return;
    const [rows] = parser.parse(records, start.line);
    const end = { offset: start.offset + records.length, line: rows.nextLine };
    yield { rows, start, end };
    start = end;
  }
}

/** What `read` gives, or the fault in the input that stops it. */
export function orFault<Value>(read: () => Value): Value | LedgerfoldError {
  try {
    return read();
  } catch (error) {
    if (error instanceof LedgerfoldError) return error;
    throw error;
  }
}

function firstBlock(
  { bytes, isWhole }: Head,
  dialect: Dialect,
  offset: number,
  blockBytes: number,
): Buffer | undefined {
  const stitcher = new LineStitcher(dialect);
  // A record that began in an earlier chunk is a block of its own.
  const cut = offset + blockBytes;
  for (const chunk of [bytes.subarray(offset, cut), bytes.subarray(cut)]) {
    const [block] = stitcher.push(chunk);
    if (block) return block;
  }
  const [last] = isWhole ? stitcher.end() : [];
  return last;
}
