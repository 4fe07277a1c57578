/** Lets the start of a stream be examined, and still be read afterwards. */
export class Lookahead {
  readonly #chunks: AsyncIterator<Buffer>;
  readonly #signal: AbortSignal;
  #held: Buffer = Buffer.alloc(0);

  /** The chunks must stay unchanged. Their stream is closed when `signal` aborts. */
  constructor(chunks: AsyncIterable<Buffer>, signal: AbortSignal) {
    this.#chunks = chunks[Symbol.asyncIterator]();
    this.#signal = signal;
    signal.addEventListener('abort', () => void this.#chunks.return?.().catch(() => undefined));
  }

  /** The first `length` bytes, or all if there are fewer. */
  async peek(length: number): Promise<Buffer> {
    const pieces = [this.#held];
    for (let total = this.#held.length; total < length;) {
      const next = await this.#chunks.next();
      if (next.done) break;
      pieces.push(next.value);
      total += next.value.length;
    }
    this.#signal.throwIfAborted();
    if (pieces.length > 1) this.#held = Buffer.concat(pieces);
    return this.#held.subarray(0, length);
  }

  /** All from an offset that has been peeked at. Once only. */
  async *from(offset: number): AsyncGenerator<Buffer> {
    if (offset < this.#held.length) yield this.#held.subarray(offset);
    this.#held = Buffer.alloc(0);
    for (let next; !(next = await this.#chunks.next()).done;) yield next.value;
    // A stream that was closed ends too, and must not pass for a whole one.
    this.#signal.throwIfAborted();
  }
}
