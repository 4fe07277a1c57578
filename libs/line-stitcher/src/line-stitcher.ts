import {
  COMMA_SEPARATED,
  LedgerfoldError,
  LIMITS,
  type Dialect,
  type ParserInput,
} from '@ledgerfold/core';
import { ByteStore } from './byte-store.js';
import { ESCAPE_REMEDY } from './escape-remedy.js';
import { lastRecordEnd } from './last-record-end.js';
import { RecordScanner } from './record-scanner.js';

/** The default block size. Only a block with a single record can be larger. */
export const BLOCK_BYTES: number = 66 * 1024;

/** Turns arbitrarily cut chunks into blocks of whole records. Its errors have no line number. */
export class LineStitcher {
  readonly #dialect: Dialect;
  readonly #input: Partial<ParserInput> | undefined;
  readonly #unfinished = new ByteStore();
  #scanner: RecordScanner;

  /** If a chunk is inside `input.memory`, the stitcher may overwrite the bytes before it. */
  constructor(dialect: Dialect = COMMA_SEPARATED, input?: Partial<ParserInput>) {
    this.#input = input;
    this.#dialect = dialect;
    this.#scanner = new RecordScanner(dialect);
  }

  get inQuotes(): boolean {
    return this.#scanner.inQuotes;
  }

  /** Yields views of `chunk`, copying only a record that spans chunks. It retains no view. */
  *push(chunk: Buffer): Generator<Buffer> {
    const blockBytes = this.#input?.blockBytes ?? BLOCK_BYTES;
    for (let rest = this.#joinedInPlace(chunk) ?? chunk; rest.length > 0;) {
      const atRecordStart = this.#unfinished.length === 0;
      const whole = atRecordStart ? lastRecordEnd(rest.subarray(0, blockBytes), this.#dialect) : 0;
      if (whole > 0) {
        yield rest.subarray(0, whole);
        rest = rest.subarray(whole);
        continue;
      }
      const end = this.#scanner.findEnd(rest);
      this.#keep(rest.subarray(0, end));
      if (end === undefined) return;
      yield this.#unfinished.take();
      rest = rest.subarray(end);
    }
  }

  /** Like `push`, but the blocks are copies, which stay valid when the chunk is reused. */
  pushCopy(chunk: Buffer): Generator<Buffer> {
    // The record that the chunk continues needs no block of its own, unless it is long.
    const start = this.#unfinished.length < BLOCK_BYTES ? [this.takeUnfinished()] : [];
    return this.push(Buffer.concat([...start, chunk]));
  }

  /** Yields the last record, where the input ends without a line break. */
  *end(): Generator<Buffer> {
    if (this.inQuotes) {
      throw new LedgerfoldError({
        code: 'CSV_UNCLOSED_QUOTE',
        reason: 'a quote in this record never closes',
        // The backslash may be in the record before, so it is not looked for.
        remedy: `Close the quote, and write a quote within a quoted field twice. ${ESCAPE_REMEDY}`,
      });
    }
    if (this.#unfinished.length > 0) yield this.takeUnfinished();
  }

  /** Removes and returns the bytes of the unfinished record. */
  takeUnfinished(): Buffer {
    this.#scanner = new RecordScanner(this.#dialect);
    return this.#unfinished.take();
  }

  /** Copies the unfinished record in front of the chunk, if it fits, to avoid an extra block. */
  #joinedInPlace(chunk: Buffer): Buffer | undefined {
    const memory = this.#input?.memory;
    if (!memory || memory.buffer !== chunk.buffer) return undefined;
    const chunkStart = chunk.byteOffset - memory.byteOffset;
    const start = chunkStart - this.#unfinished.length;
    if (start < 0 || chunkStart + chunk.length > memory.length) return undefined;
    memory.set(this.takeUnfinished(), start);
    return memory.subarray(start, chunkStart + chunk.length);
  }

  #keep(bytes: Buffer): void {
    if (this.#unfinished.length + bytes.length > LIMITS.recordBytes) {
      throw new LedgerfoldError({
        code: 'LIMIT_RECORD_SIZE',
        reason: `this record is longer than the limit of ${LIMITS.recordBytes / 2 ** 20} MiB`,
        remedy: `Look for a quote that never closes, or for missing line breaks. ${ESCAPE_REMEDY}`,
      });
    }
    this.#unfinished.append(bytes);
  }
}
