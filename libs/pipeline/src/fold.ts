import type { Dialect, RowBatch } from '@ledgerfold/core';

/**
 * Gathers rows into a partial result. It must have no other effect: it is also given rows that
 * are later thrown away, when a segment's start was guessed wrong.
 */
export interface Fold<Result> {
  add(rows: RowBatch): void;
  /** Hands over all that was added, as plain JSON, and starts afresh. */
  take(): Result;
  /** Asks to be taken soon, to bound its memory. */
  readonly isFull?: boolean;
  /** Asks for its next rows a few at a time, since it makes objects of them. */
  readonly wantsSmallBatches?: boolean;
}

/** The default export of a reducer module, which every process imports. */
export type FoldFactory<Result, Options = undefined> = (
  header: readonly string[] | undefined,
  options: Options,
) => Fold<Result> | Promise<Fold<Result>>;

/** All that a process needs to turn records into partials, as plain JSON. */
export interface Recipe {
  readonly dialect: Dialect;
  readonly header?: readonly string[];
  /** A built-in parser's name, or the URL of a module. */
  readonly parser: string;
  readonly parserOptions?: unknown;
  /** The URL of a module. */
  readonly reducer: string;
  readonly reducerOptions?: unknown;
}

/** The partial of a run of whole records. */
export interface Folded<Result> {
  readonly bytes: number;
  readonly lines: number;
  readonly partial: Result;
}

/** The pieces of an input come in order, and leave no gap. */
export interface Piece<Result> extends Folded<Result> {
  /** The line of the input that the fold saw as line 1. */
  readonly firstLine: number;
}
