import type { ColumnDecoder } from './columns.js';
import type { Dialect } from './dialect.js';
import type { KernelPlan, KernelResult } from './kernel.js';

/** Many consecutive records. It reads the bytes that it was parsed from: leave them unchanged. */
export interface RowBatch {
  readonly length: number;
  /** That of the parser. */
  readonly dialect?: Dialect;
  /** The line on which the next batch begins. */
  readonly nextLine: number;
  /** The fields of a record. A malformed one throws here, so the rows before it stay readable. */
  row(index: number): string[];
  /** The line on which a record begins, and its text. Cheapest in rising order of `index`. */
  locate(index: number): { line: number; text: string };
  /** Typed columns of the records that have `width` fields, where the parser can decode them. */
  columns?(width: number): ColumnDecoder;
  /** Reads the rows in one compiled loop, where the parser can make one for this plan. */
  runKernel?(plan: KernelPlan): KernelResult | undefined;
}

export interface CsvParser {
  readonly dialect: Dialect;
  /** Parses whole records that begin on `firstLine`. Even blank lines alone yield a batch. */
  parse(records: Buffer, firstLine: number): Iterable<RowBatch> | AsyncIterable<RowBatch>;
  readonly input?: ParserInput;
  /** What its user should be told, such as that it runs slower than it could. */
  readonly note?: string;
}

/** How a parser is fed at its fastest. */
export interface ParserInput {
  /** Memory to read into, which `parse` takes with no copy. It starts on a page boundary. */
  readonly memory: Buffer;
  /** The most bytes to parse at once, but for a single record. */
  readonly blockBytes: number;
}

export type ParserFactory<Options = never> = (dialect?: Dialect, options?: Options) => CsvParser;
