import type { ColumnDecoder } from './columns.js';
import type { Dialect } from './dialect.js';
import type { KernelPlan, KernelResult } from './kernel.js';

/** Consecutive records. The batch reads from the parsed bytes, so do not modify them. */
export interface RowBatch {
  readonly length: number;
  /** The parser's dialect. */
  readonly dialect?: Dialect;
  /** The line on which the next batch begins. */
  readonly nextLine: number;
  /** The fields of a record. A malformed one throws here, so the rows before it stay readable. */
  row(index: number): string[];
  /** The line on which a record begins, and its text. Cheapest in rising order of `index`. */
  locate(index: number): { line: number; text: string };
  /**
   * The rows, in rising order, that have a line break within quotes and at least so many delimiters,
   * quoted or not. It may give other rows too. It is lazy, so that a caller can stop early.
   */
  multilineRows?(leastDelimiters: number): Iterable<number>;
  /** Where the fields of the records that have `width` lie, if the parser can tell. */
  fieldSpans?(width: number): FieldSpans | undefined;
  /** Typed columns of the records that have `width` fields, where the parser can decode them. */
  columns?(width: number): ColumnDecoder;
  /** Reads the rows in one compiled loop, if the parser can compile one for this plan. */
  runKernel?(plan: KernelPlan): KernelResult | undefined;
}

/** The places of a batch's fields, from which many can be read with no call for each. */
export interface FieldSpans {
  readonly bytes: Buffer;
  /**
   * The start and the end of each field's text in `bytes`, row by row. Where the text has doubled
   * quotes, the end is stored as `~end`. The parser's next use overwrites the array.
   */
  readonly offsets: Int32Array;
  /** The rows that must be read with `row`, in rising order. Their offsets are undefined. */
  readonly declined: readonly number[];
}

export interface CsvParser {
  readonly dialect: Dialect;
  /** Parses whole records that begin on `firstLine`. Even blank lines alone yield a batch. */
  parse(records: Buffer, firstLine: number): Iterable<RowBatch> | AsyncIterable<RowBatch>;
  readonly input?: ParserInput;
  /** A notice for the user, such as that the parser runs slower than it could. */
  readonly note?: string;
}

/** The fastest way to pass input to a parser. */
export interface ParserInput {
  /** Memory to read into, which `parse` takes with no copy. It starts on a page boundary. */
  readonly memory: Buffer;
  /** The most bytes to parse at once, unless a single record is larger. */
  readonly blockBytes: number;
}

export type ParserFactory<Options = never> = (dialect?: Dialect, options?: Options) => CsvParser;
