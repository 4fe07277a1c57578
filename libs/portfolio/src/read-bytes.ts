import { readRange } from '@ledgerfold/segment-splitter';
import type { FileData } from '@ledgerfold/source';

/** Reads some of a file's data, whose first byte is at 0. It stops at the data's end. */
export function readBytes({ file, range }: FileData, start: number, end: number): Buffer {
  const wanted = { start: range.start + start, end: Math.min(range.start + end, range.end) };
  // Each chunk overwrites the one before, so it is copied.
  return Buffer.concat(Array.from(readRange(file, wanted), (chunk) => Buffer.from(chunk)));
}
