import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { assertUnchanged, fileChanged, isUnchanged, type FileVersion } from './file-version.js';
import { assertCount, type ByteRange } from './split.js';

/** Large enough to hide the fixed cost of a batch, and small enough to stay in the caches. */
const DEFAULT_BUFFER_SIZE = 1024 * 1024;

const PAGE = 4096;

export interface RangeOptions {
  /** The maximum number of bytes in one read. */
  readonly bufferSize?: number;
  /** Page-aligned memory to read into, if it is large enough. Its first page is left free. */
  readonly into?: Buffer;
}

/**
 * Reads a range in chunks, each of which overwrites the one before. The reads are synchronous,
 * which is faster than the thread pool for a file in the page cache. If the file differs from
 * `file` at any point, this throws, at the latest after the last chunk.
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
      // Match the source's offset within its page: some processors copy several times slower when
      // the destination's offset is slightly greater.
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
    if (!isUnchanged(file, fstatSync(descriptor, { bigint: true }))) throw fileChanged();
  } finally {
    closeSync(descriptor);
  }
}
