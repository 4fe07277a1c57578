/** Hands out the rows of batches one by one. An async generator would take several times as long. */
export class RowIterator<Row> implements AsyncIterableIterator<Row> {
  readonly #batches: AsyncGenerator<Row[], void>;
  readonly #signal: AbortSignal | undefined;
  #rows: readonly Row[] = [];
  #index = 0;
  /** Set while a batch is read, so that calls which overlap wait for the same one. */
  #reading: Promise<boolean> | undefined;

  /** Once `signal` has aborted, the next batch must fail. */
  constructor(batches: AsyncGenerator<Row[], void>, signal?: AbortSignal) {
    this.#signal = signal;
    this.#batches = batches;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<Row, undefined>> {
    if (this.#index < this.#rows.length && !this.#signal?.aborted) {
      return Promise.resolve({ done: false, value: this.#rows[this.#index++]! });
    }
    this.#reading ??= this.#readBatch().finally(() => (this.#reading = undefined));
    return this.#reading.then((hasRows) =>
      hasRows ? this.next() : { done: true, value: undefined },
    );
  }

  async return(): Promise<IteratorResult<Row, undefined>> {
    await this.#batches.return();
    this.#rows = [];
    return { done: true, value: undefined };
  }

  async #readBatch(): Promise<boolean> {
    const { done, value } = await this.#batches.next();
    this.#rows = value ?? [];
    this.#index = 0;
    return !done;
  }
}
