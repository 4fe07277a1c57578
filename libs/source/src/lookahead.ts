/** Buffers the start of a stream, so that it can be inspected and still be read afterwards. */
export class Lookahead {
  readonly #chunks: AsyncIterator<Buffer>;
  readonly #signal: AbortSignal;
  #buffered: Buffer = Buffer.alloc(0);

  /** The source must not reuse its chunks. It is closed when `signal` aborts. */
  constructor(chunks: AsyncIterable<Buffer>, signal: AbortSignal) {
    this.#chunks = chunks[Symbol.asyncIterator]();
    this.#signal = signal;
    signal.addEventListener('abort', () => void this.#chunks.return?.().catch(() => undefined));
  }

  /** The first `length` bytes, or all if there are fewer. */
  async peek(length: number): Promise<Buffer> {
    const pieces = this.#buffered.length > 0 ? [this.#buffered] : [];
    for (let total = this.#buffered.length; total < length;) {
      const next = await this.#chunks.next();
      if (next.done) break;
      pieces.push(next.value);
      total += next.value.length;
    }
    this.#signal.throwIfAborted();
    this.#buffered = pieces.length === 1 ? pieces[0]! : Buffer.concat(pieces);
    return this.#buffered.subarray(0, length);
  }

  /**
   * Yields the rest of the stream from `offset`, which must be within the peeked bytes. Call it
   * only once.
   */
  async *from(offset: number): AsyncGenerator<Buffer> {
    if (offset < this.#buffered.length) yield this.#buffered.subarray(offset);
    this.#buffered = Buffer.alloc(0);
    for (let next; !(next = await this.#chunks.next()).done;) yield next.value;
    // An aborted stream also ends, and must not be mistaken for a complete one.
    this.#signal.throwIfAborted();
  }
}
