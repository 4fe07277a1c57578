import { detectEncoding } from '@ledgerfold/dialect';
import type { FileVersion } from '@ledgerfold/segment-splitter';
import { assertNoOtherFormat, assertText, containerOf, SIGNATURE_BYTES } from './formats.js';
import { Lookahead } from './lookahead.js';
import { openStored, type Stored } from './stored.js';

export interface TextOptions {
  /** Any that iconv-lite knows. A byte-order mark overrides it. */
  readonly encoding?: string;
  /** How much of a file to read at once; at least 4 KiB is. */
  readonly bufferSize?: number;
  /** Streams `-`, `/dev/stdin` and `/dev/fd/N` even when they are redirected from a file. */
  readonly streamDescriptors?: boolean;
}

/** How far a stream has come, in stored bytes. */
export interface Progress {
  readonly size: number | undefined;
  bytesRead(): number;
}

/** An input, unpacked and in UTF-8. */
export interface Text {
  readonly bytes: Lookahead;
  /** Where the text begins in `bytes`, after any byte-order mark. */
  readonly offset: number;
  /** Set where `bytes` are just those of this file. */
  readonly file: FileVersion | undefined;
  readonly progress: Progress;
  readonly detected: readonly string[];
}

/** Less than for a segment, since these chunks are copied, and a plain file's head needs few. */
const USUAL_READ = 256 * 1024;
const SMALLEST_READ = 4096;
const UTF_8 = /^utf-?8$/i;

/** Whatever this opens is closed when `signal` aborts. */
export async function openText(
  path: string,
  { encoding = 'UTF-8', bufferSize = USUAL_READ, streamDescriptors }: TextOptions,
  signal: AbortSignal,
): Promise<Text> {
  if (!UTF_8.test(encoding)) (await import('./decode.js')).assertEncoding(encoding);
  const reading = { bufferSize: Math.max(bufferSize, SMALLEST_READ), streamDescriptors };
  const stored = await openStored(path, reading, signal);
  const unpacked = await unpack(stored, signal);

  const start = await unpacked.bytes.peek(SIGNATURE_BYTES);
  assertNoOtherFormat(start);
  const { name, bomLength } = detectEncoding(start) ?? { name: encoding, bomLength: 0 };
  let text: Text = { ...unpacked, offset: bomLength };
  if (!UTF_8.test(name)) {
    const { toUtf8 } = await import('./decode.js');
    const bytes = new Lookahead(toUtf8(unpacked.bytes.from(bomLength), name), signal);
    text = { ...unpacked, bytes, file: undefined, detected: [...unpacked.detected, name] };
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
  if (!container) return { bytes, offset: 0, file: stored.file, progress, detected: [] };
  const packed = { offset: 0, file: undefined, detected: [container] };
  if (container === 'gzip') {
    const { inflate } = await import('./inflate.js');
    return { ...packed, bytes: new Lookahead(inflate(bytes.from(0), 'gzip'), signal), progress };
  }
  const { unzip } = await import('./zip.js');
  const { chunks, ...entryProgress } = await unzip({ ...stored, chunks: bytes.from(0) }, signal);
  return { ...packed, bytes: new Lookahead(chunks, signal), progress: entryProgress };
}
