/* Reads the bytes or the stream that a caller gave in place of a path. */
import { endStream, isSpent } from './hold-streams.js';
import { badSource, kindOf, type GivenData } from './sources.js';
import type { Stored } from './stored.js';
import { Utf8Encoder } from './utf8-encoder.js';

/** Bytes are handed on in parts of about this size, so that a reader can pause between them. */
const CHUNK_BYTES = 2 ** 20 + 4096;

const BOM = '\ufeff';

interface ChunkReader {
  read(): Promise<{ done?: boolean; value?: unknown }>;
  cancel(): Promise<unknown>;
}

/** A stream is ended when `signal` aborts. */
export function openGiven(data: GivenData, signal: AbortSignal): Stored {
  if (data instanceof Uint8Array) return { chunks: partsOf(data, signal), size: data.length };
  if (isSpent(data)) {
    throw badSource('this stream is being read already, or has been', 'Pass a new stream.');
  }
  const reader = 'getReader' in data ? data.getReader() : readerOf(data);
  signal.addEventListener('abort', () => void reader.cancel().catch(() => undefined));
  return { chunks: bytesOf(reader, signal), size: undefined };
}

async function* partsOf(bytes: Uint8Array, signal: AbortSignal): AsyncGenerator<Buffer> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    signal.throwIfAborted();
    // A copy, since a reader may keep it for longer than the caller leaves the bytes alone.
    yield Buffer.from(bytes.subarray(start, start + CHUNK_BYTES));
  }
}

function readerOf(chunks: AsyncIterable<unknown>): ChunkReader {
  const iterator = chunks[Symbol.asyncIterator]();
  return {
    read: () => iterator.next(),
    async cancel() {
      // A Node stream's iterator would wait for a pending read before it closed the stream.
      endStream(chunks);
      return iterator.return?.();
    },
  };
}

async function* bytesOf(reader: ChunkReader, signal: AbortSignal): AsyncGenerator<Buffer> {
  let isFirst = true;
  const encoder = new Utf8Encoder();
  for (let next; !(next = await readUntilAborted(reader, signal)).done;) {
    const { value } = next;
    if (typeof value === 'string') {
      // Text is decoded already, and a byte-order mark overrides any encoding that was given.
      const mark = isFirst && value !== '' && !value.startsWith(BOM) ? BOM : '';
      yield encoder.write(mark + value);
      isFirst &&= value === '';
    } else if (ArrayBuffer.isView(value)) {
      // A copy, since the caller may fill the same memory again.
      yield Buffer.from(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      isFirst &&= value.byteLength === 0;
    } else {
      throw badSource(`the stream gave ${kindOf(value)}`, 'Pass a stream of bytes or of text.');
    }
  }
  yield encoder.end();
}

/** An iterator cannot be made to give up a read, so an abort does not wait for it. */
function readUntilAborted(
  reader: ChunkReader,
  signal: AbortSignal,
): ReturnType<ChunkReader['read']> {
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    void Promise.resolve(reader.read())
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}
