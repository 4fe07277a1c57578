import { printable } from '@ledgerfold/core';
import type { Address } from './address.js';
import { refused } from './diagnosis.js';

/** Words the errors that a worker survives, without repeats: most recur at every heartbeat. */
export class WorkerLog {
  readonly #address: Address;
  readonly #onNote: (note: string) => void;
  #last: string | undefined;
  #hasReconnected = false;

  constructor(address: Address, onNote: (note: string) => void) {
    this.#address = address;
    this.#onNote = onNote;
  }

  redisError(error: unknown): void {
    const fault = refused(this.#address, error)?.fault;
    if (fault) this.#note(`${fault.reason}. ${fault.remedy}`);
    else this.#note(`Redis at ${this.#address}: ${this.#address.explain(error)}`);
  }

  jobFailed(error: unknown): void {
    this.#note(`A job failed: ${this.#address.explain(error)}`);
  }

  /** The note waits for `registered`, since the new connection may have reached a replica. */
  reconnected(): void {
    this.#hasReconnected = true;
  }

  registered(): void {
    if (this.#hasReconnected) this.#note(`Connected again to Redis at ${this.#address}`);
    this.#hasReconnected = false;
  }

  #note(text: string): void {
    if (text !== this.#last) this.#onNote(printable(text));
    this.#last = text;
  }
}
