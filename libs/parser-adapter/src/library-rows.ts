import { LedgerfoldError, LIMITS, type RowBatch } from '@ledgerfold/core';

/** Why a library cannot read a record. */
export interface Refusal {
  readonly reason: string;
  readonly cause?: unknown;
}

/** What became of a record. A malformed one is `undefined`: no library gets to see it. */
export type Outcome = string[] | Refusal | undefined;

/** A library's rows. Their places, and the errors of malformed ones, come from the reference. */
export class LibraryRows implements RowBatch {
  readonly length: number;
  readonly nextLine: number;
  readonly #outcomes: readonly Outcome[];
  readonly #reference: () => RowBatch;

  constructor(outcomes: readonly Outcome[], nextLine: number, reference: () => RowBatch) {
    this.length = outcomes.length;
    this.nextLine = nextLine;
    this.#outcomes = outcomes;
    this.#reference = reference;
  }

  row(index: number): string[] {
    const outcome = this.#outcomes[index];
    if (Array.isArray(outcome) && outcome.length <= LIMITS.columns) return outcome;
    // The record is malformed or too wide, so this throws the error that every parser gives.
    if (outcome === undefined || Array.isArray(outcome)) return this.#reference().row(index);
    throw new LedgerfoldError(
      {
        code: 'PARSER_UNSUPPORTED',
        reason: outcome.reason,
        remedy: 'Pass --parser simd, which has no such limit.',
        ...this.locate(index),
      },
      { cause: outcome.cause },
    );
  }

  locate(index: number): { line: number; text: string } {
    return this.#reference().locate(index);
  }
}
