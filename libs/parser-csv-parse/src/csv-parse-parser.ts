import type { Transform } from 'node:stream';
import { COMMA_SEPARATED, type CsvParser, type Dialect } from '@ledgerfold/core';
import { parseRows } from '@ledgerfold/line-stitcher';
import {
  adaptParser,
  checkOptions,
  type CsvLibrary,
  type Newline,
} from '@ledgerfold/parser-adapter';
import { parse, type InfoField, type Options } from 'csv-parse/sync';

const OPTIONS = ['trim', 'ltrim', 'rtrim', 'max_record_size', 'cast'] as const;

/** The options of csv-parse that keep one row of strings for each record. */
export interface CsvParseOptions extends Pick<Options, (typeof OPTIONS)[number]> {
  /** The counts in `context` restart in each block. */
  cast?: (value: string, context: InfoField) => string;
}

/** Parses with csv-parse's synchronous interface. */
export function createCsvParseParser(
  dialect: Dialect = COMMA_SEPARATED,
  options: CsvParseOptions = {},
): CsvParser {
  const settings: Options = {
    ...options,
    delimiter: dialect.delimiter,
    relax_column_count: true,
    relax_quotes: true,
  };
  const parseBlock = (block: string | Buffer, newline: Newline): string[][] =>
    parse(block, { ...settings, record_delimiter: newline });
  const library: CsvLibrary = { name: 'csv-parse', parse: parseBlock, parseBytes: parseBlock };
  checkOptions(library.name, options, OPTIONS);
  return adaptParser(library, dialect);
}

/** A stream stage: byte chunks in, `RowBatch`es out. */
export function parseCsvParse(dialect?: Dialect, options?: CsvParseOptions): Transform {
  return parseRows(createCsvParseParser(dialect, options));
}
