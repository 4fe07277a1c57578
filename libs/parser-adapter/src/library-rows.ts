import { LedgerfoldError, LIMITS, type Dialect, type RowBatch } from '@ledgerfold/core';

/** Why a library cannot read a record. */
export interface Refusal {
  readonly reason: string;
  readonly cause?: unknown;
}

/** A record's fields, a refusal, or `undefined` for a malformed record, which is withheld. */
export type RecordResult = string[] | Refusal | undefined;

/** Holds a library's rows. The reference parser supplies line numbers and syntax errors. */
export class LibraryRows implements RowBatch {
  readonly length: number;
  readonly dialect: Dialect;
  readonly nextLine: number;
  readonly #results: readonly RecordResult[];
  readonly #reference: () => RowBatch;
  readonly #isPlain: boolean;

  /** Plain rows take one line each from `firstLine`, and so seldom need the reference. */
  constructor(
    results: readonly RecordResult[],
    dialect: Dialect,
    reference: () => RowBatch,
    plain?: { readonly firstLine: number },
  ) {
    this.dialect = dialect;
    this.length = results.length;
    this.nextLine = plain ? plain.firstLine + results.length : reference().nextLine;
    this.#isPlain = plain !== undefined;
    this.#results = results;
    this.#reference = reference;
  }

  row(index: number): string[] {
    const result = this.#results[index];
    if (Array.isArray(result) && result.length <= LIMITS.columns) return result;
    // The record is malformed or too wide, so this throws the error that every parser gives.
    if (result === undefined || Array.isArray(result)) return this.#reference().row(index);
    throw new LedgerfoldError(
      {
        code: 'PARSER_UNSUPPORTED',
        reason: result.reason,
        remedy: 'Pass --parser simd, which has no such limit.',
        ...this.locate(index),
      },
      { cause: result.cause },
    );
  }

  multilineRows(leastDelimiters: number): Iterable<number> {
    return this.#isPlain ? [] : this.#reference().multilineRows!(leastDelimiters);
  }

  locate(index: number): { line: number; text: string } {
    return this.#reference().locate(index);
  }
}
