import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { assertUnchanged, fileChanged, stampOf, type FileVersion } from './file-version.js';
import { assertCount, type ByteRange } from './split.js';

/** Large enough to hide the fixed cost of a batch, and small enough to stay in the caches. */
const DEFAULT_BUFFER_SIZE = 1024 * 1024;

const PAGE = 4096;

export interface RangeOptions {
  /** The most to read at once. */
  readonly bufferSize?: number;
  /** Page-aligned memory to read into, if it is large enough. Its first page is left free. */
  readonly into?: Buffer;
}

/**
 * Reads a range in chunks, each of which overwrites the one before. The reads block: from the page
 * cache, that is cheaper than a trip through the thread pool. It throws, at the latest when it
 * ends, if the file is not that version throughout.
 */
export function* readRange(
  file: FileVersion,
  range: ByteRange,
  { bufferSize = DEFAULT_BUFFER_SIZE, into }: RangeOptions = {},
): Generator<Buffer> {
  assertCount('bufferSize', bufferSize);
  const size = Math.min(bufferSize, range.end - range.start);
  const room = size + 2 * PAGE;
  const memory = into && into.length >= room ? into : Buffer.allocUnsafe(room);
  assertUnchanged(file);
  const descriptor = openSync(file.path, 'r');
  try {
    for (let position = range.start; position < range.end;) {
      // Some processors copy several times slower to an address just past the source's in a page.
      const offset = PAGE + (position % PAGE);
      const length = readSync(
        descriptor,
        memory,
        offset,
        Math.min(size, range.end - position),
        position,
      );
      if (length === 0) throw fileChanged();
      position += length;
      yield memory.subarray(offset, offset + length);
    }
    if (stampOf(fstatSync(descriptor, { bigint: true })) !== file.stamp) throw fileChanged();
  } finally {
    closeSync(descriptor);
  }
}
