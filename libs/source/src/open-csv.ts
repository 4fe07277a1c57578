import { fileError, LedgerfoldError, LIMITS, type Dialect } from '@ledgerfold/core';
import { findTable, type SampleRow, type Table, type TableOptions } from '@ledgerfold/dialect';
import type { ByteRange, FileVersion } from '@ledgerfold/segment-splitter';
import { descriptorOf } from './descriptor.js';
import { openText, type Progress, type Text, type TextOptions } from './open-text.js';

export interface OpenOptions extends TableOptions, TextOptions {
  /** Aborting it closes the input, and a pending read throws the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The data records of a plain UTF-8 file, which can be split. */
export interface FileData {
  readonly file: FileVersion;
  readonly range: ByteRange;
  /** Whether the input was `-`, `/dev/stdin` or `/dev/fd/N`, and not the file's own path. */
  readonly isRedirected?: boolean;
}

/** The data records as a UTF-8 stream. Corruption may be reported only after the last chunk. */
export interface StreamData extends Progress {
  readonly chunks: AsyncIterable<Buffer>;
}

export interface CsvInput {
  /** The path as it was given, or `standard input`. */
  readonly name: string;
  readonly dialect: Dialect;
  /** `undefined` where the first row is data. */
  readonly header: readonly string[] | undefined;
  readonly headerLine: number;
  /** The rows above the header. */
  readonly titles?: Table['titles'];
  /** The line on which `data` begins. */
  readonly firstLine: number;
  /** What was detected that differs from the defaults, such as `gzip` and `semicolons`. */
  readonly detected: readonly string[];
  /** Doubts about the file, such as that a zip holds more than is read. */
  readonly warnings?: readonly string[];
  readonly data: FileData | StreamData;
  /** The well-formed data rows of the first MiB, parsed lazily. */
  sample(): Iterable<SampleRow>;
  close(): Promise<void>;
}

const HEAD_BYTES = 2 ** 20;

/** Made once, since the reason that `abort` would make for each file takes a stack trace. */
const CLOSED = Object.assign(new Error('The input is closed'), { name: 'AbortError' });

/** Opens a CSV, however it is stored, and finds its header. The path `-` is standard input. */
export async function openCsv(path: string, options: OpenOptions = {}): Promise<CsvInput> {
  const name = nameOf(path);
  const closing = new AbortController();
  const close = async (): Promise<void> => closing.abort(CLOSED);
  const signal = options.signal
    ? AbortSignal.any([options.signal, closing.signal])
    : closing.signal;
  const mapError = (error: unknown): unknown => {
    if (signal.aborted) return signal.reason;
    const isUsage = error instanceof LedgerfoldError && error.code.startsWith('USAGE_');
    return isUsage ? error : fileError(error, name);
  };

  try {
    signal.throwIfAborted();
    const text = await openText(path, options, signal);
    const { start, detected, ...table } = await tableOf(text, options);
    const { file, bytes, progress } = text;
    const offset = text.offset + start.offset;
    const isRedirected = descriptorOf(path) !== undefined;
    if (file) await close();
    return {
      ...table,
      name,
      firstLine: start.line,
      detected: [...text.detected, ...detected],
      warnings: text.warnings,
      data: file
        ? { file, range: { start: offset, end: file.size }, isRedirected }
        : { ...progress, chunks: withMappedErrors(bytes.from(offset), mapError) },
      close,
    };
  } catch (error) {
    const mapped = mapError(error);
    await close();
    throw mapped;
  }
}

export function nameOf(path: string): string {
  return path === '-' ? 'standard input' : path;
}

async function tableOf({ bytes, offset }: Text, options: TableOptions): Promise<Table> {
  const within = async (length: number): Promise<Table> => {
    const head = (await bytes.peek(offset + length + 1)).subarray(offset);
    return findTable({ bytes: head.subarray(0, length), isWhole: head.length <= length }, options);
  };
  try {
    return await within(HEAD_BYTES);
  } catch (error) {
    if (!(error instanceof LedgerfoldError && error.code === 'CSV_NO_HEADER')) throw error;
    // The first record may be longer than the head, and even than the limit.
    return within(HEAD_BYTES + LIMITS.recordBytes);
  }
}

async function* withMappedErrors(
  chunks: AsyncIterable<Buffer>,
  mapError: (error: unknown) => unknown,
): AsyncGenerator<Buffer> {
  try {
    yield* chunks;
  } catch (error) {
    throw mapError(error);
  }
}
