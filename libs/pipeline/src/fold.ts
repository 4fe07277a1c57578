import type { Dialect, RowBatch } from '@ledgerfold/core';

/**
 * Accumulates rows into a partial result. It must have no side effects, since its rows are
 * discarded when a segment's start was guessed wrong.
 */
export interface Fold<Result> {
  add(rows: RowBatch): void;
  /** Returns everything added so far as plain JSON, and resets the fold. */
  take(): Result;
  /** True if `take` should be called soon, to bound memory. */
  readonly isFull?: boolean;
  /** True if the fold allocates objects per row, and so needs small batches. */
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

/** The partial result for consecutive whole records. */
export interface Folded<Result> {
  readonly bytes: number;
  readonly lines: number;
  readonly partial: Result;
}

/** A partial with its position. An input's pieces come in order, with no gaps. */
export interface Piece<Result> extends Folded<Result> {
  /** The line of the input that the fold saw as line 1. */
  readonly firstLine: number;
}
