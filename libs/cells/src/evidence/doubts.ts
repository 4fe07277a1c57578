import { LedgerfoldError } from '@ledgerfold/core';

/** Lets a file's times stay in doubt for a reader that does not need them, and lists the doubts. */
export class Doubts {
  readonly #areTolerated: boolean;
  readonly #phrases: string[] = [];

  constructor(areTolerated = false) {
    this.#areTolerated = areTolerated;
  }

  /** For a finding's `detected`. */
  get detected(): string[] {
    return this.#phrases.map((phrase) => `${phrase} (this changes no balance)`);
  }

  /** A doubt about single rows, which are refused as they are read unless it is tolerated. */
  add(phrase: string | undefined): void {
    if (phrase && this.#areTolerated) this.#phrases.push(phrase);
  }

  /** Runs `conclude`, which throws if the whole file is in doubt. A tolerated doubt gives `null`. */
  settle<Result>(phrase: string, conclude: () => Result): Result | null {
    try {
      return conclude();
    } catch (error) {
      if (!this.#areTolerated || !(error instanceof LedgerfoldError)) throw error;
      this.add(phrase);
      return null;
    }
  }
}
