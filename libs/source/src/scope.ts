import { fileError, LedgerfoldError } from '@ledgerfold/core';

/** Made once, since the reason that `abort` would make for each file takes a stack trace. */
const CLOSED = Object.assign(new Error('The input is closed'), { name: 'AbortError' });

/** The time for which a file, a member or a sheet is open. What reads it closes on `signal`. */
export class Scope {
  readonly name: string;
  readonly signal: AbortSignal;
  readonly #closing = new AbortController();
  readonly #outer: AbortSignal | undefined;
  readonly #abort = (): void => this.#closing.abort(this.#outer?.reason);

  /** A listener on `outer` costs far less than `AbortSignal.any`, which counts with many files. */
  constructor(name: string, outer: AbortSignal | undefined) {
    this.name = name;
    this.signal = this.#closing.signal;
    this.#outer = outer;
    if (outer?.aborted) this.#abort();
    else outer?.addEventListener('abort', this.#abort);
  }

  close(): void {
    this.#outer?.removeEventListener('abort', this.#abort);
    this.#closing.abort(CLOSED);
  }

  /** The error to report for one that arose here: the reason of an abort, or one with this name. */
  explain(error: unknown): unknown {
    if (this.signal.aborted) return this.signal.reason;
    const isUsage = error instanceof LedgerfoldError && error.code.startsWith('USAGE_');
    return isUsage ? error : fileError(error, this.name);
  }
}

/** Follows a caller's signal with no listener on it, since many runs may share it, and Node warns. */
export function following(signal: AbortSignal | undefined): AbortSignal | undefined {
  return signal && AbortSignal.any([signal]);
}
