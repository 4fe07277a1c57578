import type { Transform } from 'node:stream';
import { parse, type ParserOptionsArgs } from '@fast-csv/parse';
import { COMMA_SEPARATED, type CsvParser, type Dialect } from '@ledgerfold/core';
import { parseRows } from '@ledgerfold/line-stitcher';
import {
  adaptParser,
  checkOptions,
  streamedRows,
  type CsvLibrary,
} from '@ledgerfold/parser-adapter';

/** fast-csv takes up to 90 bytes of memory for each character of a field. */
const MAX_FIELD_LENGTH = 4_000_000;

const OPTIONS = ['trim', 'ltrim', 'rtrim'] as const;

/** The options of fast-csv that keep one row for each record. */
export type FastCsvOptions = Pick<ParserOptionsArgs, (typeof OPTIONS)[number]>;

function limitIn(fields: readonly string[]): string | undefined {
  if (fields.some((field) => field.length > MAX_FIELD_LENGTH)) {
    return `a field of more than ${MAX_FIELD_LENGTH} characters`;
  }
  // fast-csv skips white space to find a row's first field, and to find an opening quote.
  if (/^\s+$/.test(fields[0]!)) return 'a first field of white space alone';
  if (fields.some((field) => /^\s+"/.test(field))) return 'white space and then a quote as text';
  return undefined;
}

/** Parses with fast-csv's stream, its only interface. */
export function createFastCsvParser(
  dialect: Dialect = COMMA_SEPARATED,
  options: FastCsvOptions = {},
): CsvParser {
  const settings = { ...options, delimiter: dialect.delimiter };
  const library: CsvLibrary = {
    name: 'fast-csv',
    // fast-csv strips one leading U+FEFF, so doubling it keeps the one that is data.
    parse: (text) => streamedRows(parse(settings), text.replace(/^\ufeff/, '$&$&')),
    limitIn,
  };
  checkOptions(library.name, options, OPTIONS);
  return adaptParser(library, dialect);
}

/** A stream stage: byte chunks in, `RowBatch`es out. */
export function parseFastCsv(dialect?: Dialect, options?: FastCsvOptions): Transform {
  return parseRows(createFastCsvParser(dialect, options));
}
