import { detectEncoding } from '@ledgerfold/dialect';
import type { FileVersion } from '@ledgerfold/segment-splitter';
import { assertNoOtherFormat, assertText, containerOf, SIGNATURE_BYTES } from './formats.js';
import { Lookahead } from './lookahead.js';
import { openStored, type Stored } from './stored.js';

export interface TextOptions {
  /** Any encoding that iconv-lite supports. A byte-order mark overrides it. */
  readonly encoding?: string;
  /** How many bytes of a file to read at once. The minimum is 4 KiB. */
  readonly bufferSize?: number;
  /** Streams `-`, `/dev/stdin` and `/dev/fd/N` even when they are redirected from a file. */
  readonly streamDescriptors?: boolean;
}

/** How much of a stream has been read, counted before decompression and decoding. */
export interface Progress {
  readonly size: number | undefined;
  bytesRead(): number;
}

/** An input, unpacked and in UTF-8. */
export interface Text {
  readonly bytes: Lookahead;
  /** Where the text begins in `bytes`, after any byte-order mark. */
  readonly offset: number;
  /** Set if `bytes` are this file's own bytes, neither decompressed nor decoded. */
  readonly file: FileVersion | undefined;
  readonly progress: Progress;
  readonly detected: readonly string[];
  readonly warnings: readonly string[];
}

/** A little more than the head that a table is found in, so that one read gives it with no copy. */
const DEFAULT_READ_BYTES = 2 ** 20 + 4096;
const MIN_READ_BYTES = 4096;
const UTF_8 = /^utf-?8$/i;

/** Whatever this opens is closed when `signal` aborts. */
export async function openText(
  path: string,
  { encoding = 'UTF-8', bufferSize = DEFAULT_READ_BYTES, streamDescriptors }: TextOptions,
  signal: AbortSignal,
): Promise<Text> {
  if (!UTF_8.test(encoding)) (await import('./decode.js')).assertEncoding(encoding);
  const reading = { bufferSize: Math.max(bufferSize, MIN_READ_BYTES), streamDescriptors };
  const stored = await openStored(path, reading, signal);
  const unpacked = await unpack(stored, signal);

  const start = await unpacked.bytes.peek(SIGNATURE_BYTES);
  assertNoOtherFormat(start);
  const { name, bomLength } = detectEncoding(start) ?? { name: encoding, bomLength: 0 };
  let text: Text = { ...unpacked, offset: bomLength };
  if (!UTF_8.test(name)) {
    const { encodingWarnings, toUtf8 } = await import('./decode.js');
    const doubts = bomLength > 0 ? [] : await encodingWarnings(unpacked.bytes, name);
    const bytes = new Lookahead(toUtf8(unpacked.bytes.from(bomLength), name), signal);
    text = {
      ...unpacked,
      bytes,
      file: undefined,
      detected: [...unpacked.detected, name],
      warnings: [...unpacked.warnings, ...doubts],
    };
  }
  assertText(await text.bytes.peek(SIGNATURE_BYTES));
  return text;
}

async function unpack(stored: Stored, signal: AbortSignal): Promise<Text> {
  let bytesRead = 0;
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of stored.chunks) {
      bytesRead += chunk.length;
      yield chunk;
    }
  }
  const bytes = new Lookahead(counted(), signal);
  const progress = { size: stored.size, bytesRead: () => bytesRead };

  const container = containerOf(await bytes.peek(SIGNATURE_BYTES));
  if (!container)
    return { bytes, offset: 0, file: stored.file, progress, detected: [], warnings: [] };
  const packed = { offset: 0, file: undefined, detected: [container], warnings: [] };
  if (container === 'gzip') {
    const { inflate } = await import('./inflate.js');
    return { ...packed, bytes: new Lookahead(inflate(bytes.from(0), 'gzip'), signal), progress };
  }
  const { unzip } = await import('./zip.js');
  const { chunks, warnings, ...entryProgress } = await unzip(
    { ...stored, chunks: bytes.from(0) },
    signal,
  );
  return { ...packed, bytes: new Lookahead(chunks, signal), progress: entryProgress, warnings };
}
