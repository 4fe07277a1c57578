import type { Dialect, Encoder } from '@ledgerfold/core';
import { CodeCache } from './code-cache.js';

/** The buffers and caches that one parser's decoders reuse across batches. */
export class ScratchBuffers {
  readonly #dialect: Dialect;
  readonly #caches = new WeakMap<Encoder, CodeCache>();
  readonly #memory: ArrayBuffer[] = [];

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  cacheFor(encode: Encoder): CodeCache {
    if (!this.#caches.has(encode)) this.#caches.set(encode, new CodeCache(encode, this.#dialect));
    return this.#caches.get(encode)!;
  }

  /** Returns a buffer with room for one double per row, for the nth column decoded in a batch. */
  memoryFor(nth: number, rows: number): ArrayBuffer {
    const bytes = rows * Float64Array.BYTES_PER_ELEMENT;
    if ((this.#memory[nth]?.byteLength ?? -1) < bytes)
      this.#memory[nth] = new ArrayBuffer(2 * bytes);
    return this.#memory[nth]!;
  }
}
