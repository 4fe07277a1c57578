import { setImmediate } from 'node:timers/promises';

/** Reads of a file are synchronous, so a reader pauses now and then for messages, timers and signals. */
export class Pacer {
  readonly #everyMs: number;
  #pausedAt = Date.now();

  constructor(everyMs: number) {
    this.#everyMs = everyMs;
  }

  get isDue(): boolean {
    return Math.abs(Date.now() - this.#pausedAt) >= this.#everyMs;
  }

  async pause(signal?: AbortSignal): Promise<void> {
    await setImmediate();
    signal?.throwIfAborted();
    this.#pausedAt = Date.now();
  }
}
