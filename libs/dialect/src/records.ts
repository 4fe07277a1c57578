import { BYTE, LedgerfoldError, type Dialect, type RowBatch } from '@ledgerfold/core';
import { LineStitcher } from '@ledgerfold/line-stitcher';
import { createBufferParser } from '@ledgerfold/parser-buffer';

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

/** Gives the end of the piece of `bytes` that begins at `start`. */
type Cut = (bytes: Buffer, start: number) => number;

/** Parses a head one piece at a time, so that a reader pays only for what it takes. */
export function* readBlocks(
  head: Head,
  dialect: Dialect,
  from: Position,
  cut: Cut,
): Generator<Block> {
  const parser = createBufferParser(dialect);
  let start = from;
  try {
    for (const records of stitch(head, dialect, from.offset, cut)) {
      const [rows] = parser.parse(records, start.line);
      const end = { offset: start.offset + records.length, line: rows.nextLine };
      yield { rows, start, end };
      start = end;
    }
  } catch (error) {
    throw error instanceof LedgerfoldError ? error.at({ line: start.line }) : error;
  }
}

/** A cut that leaves at most one record in each block. */
export function afterLine(bytes: Buffer, start: number): number {
  const breaksLine = (at: number): boolean => bytes[at] === BYTE.lf || bytes[at] === BYTE.cr;
  let end = start;
  while (end < bytes.length && !breaksLine(end)) end++;
  while (end < bytes.length && breaksLine(end)) end++;
  return end;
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

function* stitch(head: Head, dialect: Dialect, offset: number, cut: Cut): Generator<Buffer> {
  const stitcher = new LineStitcher(dialect);
  for (let start = offset; start < head.bytes.length;) {
    const end = cut(head.bytes, start);
    yield* stitcher.push(head.bytes.subarray(start, end));
    start = end;
  }
  if (head.isWhole) yield* stitcher.end();
}
