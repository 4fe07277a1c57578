import { LIMITS, type Dialect, type ParserInput } from '@ledgerfold/core';
import { ByteStore } from './byte-store.js';
import { LineStitcher } from './line-stitcher.js';
import { RecordScanner } from './record-scanner.js';

/** What is left of a segment when its whole records are taken out, in base64. */
export interface Fragments {
  /** All up to the guessed start of the first record. */
  readonly head: string;
  /** All after the last whole record. Absent where no record starts in the segment. */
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

  /** With `startsInQuotes`, which a refuted guess has shown, there is nothing to guess. */
  constructor(dialect: Dialect, startsInQuotes = false, input?: ParserInput) {
    this.#headScanner = new RecordScanner(dialect, startsInQuotes ? 'quoted' : 'blind');
    this.#body = new LineStitcher(dialect, input);
  }

  /** Whether the head has ended. */
  get hasBody(): boolean {
    return this.#inBody;
  }

  /** The head alone is more than any record may be, so reading on would only fill memory. */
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
