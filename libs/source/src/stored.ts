import {
  closeSync,
  constants,
  createReadStream,
  fstatSync,
  open,
  openSync,
  statSync,
} from 'node:fs';
import { resolve } from 'node:path';
import { addAbortSignal, type Readable } from 'node:stream';
import { LedgerfoldError } from '@ledgerfold/core';
import { fileVersion, readRange, type FileVersion } from '@ledgerfold/segment-splitter';
import { descriptorOf, fileBehind, isStandardInput } from './descriptor.js';

/** The raw bytes of an input, before decompression and decoding. */
export interface Stored {
  readonly chunks: AsyncIterable<Buffer>;
  readonly size: number | undefined;
  /** Set if other processes can open the input too, and read it at any offset. */
  readonly file?: FileVersion;
}

export interface StoredOptions {
  /** How many bytes of a file to read at once. The minimum is 4 KiB. */
  readonly bufferSize?: number;
  /** Streams `-`, `/dev/stdin` and `/dev/fd/N` even when they are redirected from a file. */
  readonly streamDescriptors?: boolean;
}

/** A little more than the head that a table is found in, so that one read gives it with no copy. */
const DEFAULT_READ_BYTES = 2 ** 20 + 4096;
const MIN_READ_BYTES = 4096;

/** Paths that name a different file in each process. */
const PER_PROCESS = /^\/(?:dev\/fd|proc)\//;

/** Whatever this opens is closed when `signal` aborts. */
export async function openStored(
  path: string,
  { bufferSize: wanted = DEFAULT_READ_BYTES, streamDescriptors }: StoredOptions,
  signal: AbortSignal,
): Promise<Stored> {
  const bufferSize = Math.max(wanted, MIN_READ_BYTES);
  const stats = isStandardInput(path) ? fstatSync(0) : statSync(path);
  if (stats.isDirectory()) {
    throw new LedgerfoldError({
      code: 'FILE_IS_DIRECTORY',
      reason: 'this is a directory',
      remedy: 'Name a file in it.',
    });
  }
  const descriptor = descriptorOf(path);
  let file: FileVersion | undefined;
  if (descriptor !== undefined) file = streamDescriptors ? undefined : fileBehind(descriptor);
  else if (stats.isFile() && !PER_PROCESS.test(resolve(path))) file = fileVersion(path);
  if (file) return { chunks: readFile(file, bufferSize, signal), size: file.size, file };

  let stream: Readable;
  if (isStandardInput(path)) stream = process.stdin;
  else if (stats.isFIFO()) stream = await readDescriptor(await openPipe(path, signal));
  else if (stats.isSocket() && descriptor !== undefined) stream = await readDescriptor(descriptor);
  else stream = createReadStream(path, { highWaterMark: bufferSize });
  // A reader gets the error from its iterator. This keeps a later error from crashing the process.
  stream.on('error', () => undefined);
  return { chunks: addAbortSignal(signal, stream), size: stats.isFile() ? stats.size : undefined };
}

async function* readFile(
  file: FileVersion,
  bufferSize: number,
  signal: AbortSignal,
): AsyncGenerator<Buffer> {
  for (let start = 0; start < file.size; start += bufferSize) {
    // Each chunk is a range of its own, so that the next does not overwrite it.
    const range = { start, end: Math.min(start + bufferSize, file.size) };
    yield* [...readRange(file, range, { bufferSize })];
    // The reads are synchronous, so yield to the event loop for timers and signals.
    await new Promise(setImmediate);
    signal.throwIfAborted();
  }
}

/**
 * Opening a FIFO blocks a thread until there is a writer, so an abort opens it for writing.
 * That end stays open meanwhile, since the thread may not have begun yet.
 */
function openPipe(path: string, signal: AbortSignal): Promise<number> {
  return new Promise((resolve, reject) => {
    let writer: number | undefined;
    const release = (): void => {
      try {
        writer = openSync(path, constants.O_RDWR);
      } catch (error) {
        reject(error);
      }
    };
    signal.addEventListener('abort', release);
    open(path, 'r', (error, descriptor) => {
      signal.removeEventListener('abort', release);
      if (writer !== undefined) closeSync(writer);
      if (error) reject(error);
      else resolve(descriptor);
    });
  });
}

/** Unlike a file stream, a socket can be closed while it waits for bytes. */
async function readDescriptor(fd: number): Promise<Readable> {
  const { Socket } = await import('node:net');
  return new Socket({ fd, readable: true, writable: false });
}
