import { LIMITS, type Dialect, type ParserInput } from '@ledgerfold/core';
import { ByteStore } from './byte-store.js';
import { LineStitcher } from './line-stitcher.js';
import { RecordScanner } from './record-scanner.js';

/** The incomplete records at the two ends of a segment, in base64. */
export interface Fragments {
  /** The bytes before the guessed start of the first record. */
  readonly head: string;
  /** The bytes after the last whole record. Absent if no record starts in the segment. */
  readonly tail?: string;
}

/**
 * Stitches one segment without knowing what came before it. It guesses that the first line break
 * ends a record; `SeamStitcher` later proves or refutes that.
 */
export class SegmentStitcher {
  readonly #head = new ByteStore();
  readonly #headScanner: RecordScanner;
  readonly #body: LineStitcher;
  #inBody = false;

  /** Pass `startsInQuotes` when rereading after a wrong guess, since the state is then known. */
  constructor(dialect: Dialect, startsInQuotes = false, input?: ParserInput) {
    this.#headScanner = new RecordScanner(dialect, startsInQuotes ? 'quoted' : 'blind');
    this.#body = new LineStitcher(dialect, input);
  }

  /** Whether the head has ended. */
  get hasBody(): boolean {
    return this.#inBody;
  }

  /** True once the head exceeds the record size limit, so reading more would only waste memory. */
  get isFull(): boolean {
    return this.#head.length > LIMITS.recordBytes;
  }

  *push(chunk: Buffer): Generator<Buffer> {
    if (this.#inBody) return yield* this.#body.push(chunk);
    const headEnd = this.#headScanner.findEnd(chunk);
    this.#head.append(chunk.subarray(0, headEnd));
    if (headEnd === undefined) return;
    this.#inBody = true;
    yield* this.#body.push(chunk.subarray(headEnd));
  }

  end(): Fragments {
    const head = this.#head.take().toString('base64');
    return this.#inBody ? { head, tail: this.#body.takeUnfinished().toString('base64') } : { head };
  }
}
