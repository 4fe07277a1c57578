import type { Transform } from 'node:stream';
import { BYTE, COMMA_SEPARATED, type CsvParser, type Dialect } from '@ledgerfold/core';
import { parseRows } from '@ledgerfold/line-stitcher';
import {
  adaptParser,
  checkOptions,
  streamedRows,
  type CsvLibrary,
} from '@ledgerfold/parser-adapter';
import csvParser from 'csv-parser';

const OPTIONS = ['maxRowBytes', 'mapValues'] as const;

/** Named columns take a third less time than `headers: false`. csv-parser names any after these. */
const HEADERS = Array.from({ length: 64 }, (_, column) => `_${column}`);

/** The options of csv-parser that keep one row of strings for each record. */
export interface CsvParserOptions extends Pick<csvParser.Options, (typeof OPTIONS)[number]> {
  readonly mapValues?: (field: { index: number; value: string }) => string;
}

/** csv-parser treats any quote as an opening quote, and so merges the fields and rows after it. */
function limitIn(fields: readonly string[]): string | undefined {
  const hasStrayQuote = fields.some((field) => field.indexOf('"') > 0);
  return hasStrayQuote ? 'a quote within an unquoted field' : undefined;
}

/** `Object.values` gives the same, but V8 takes a slow path for it on these objects. */
function fieldsOf(row: Record<string, string>): string[] {
  const fields: string[] = [];
  for (const header in row) fields.push(row[header]!);
  return fields;
}

/** Parses with csv-parser's stream, its only interface. */
export function createCsvParserParser(
  dialect: Dialect = COMMA_SEPARATED,
  options: CsvParserOptions = {},
): CsvParser {
  const settings = { ...options, separator: dialect.delimiter, headers: HEADERS };
  async function parse(block: string | Buffer): Promise<string[][]> {
    const rows = await streamedRows<Record<string, string>>(csvParser(settings), block);
    return rows.map(fieldsOf);
  }
  const library: CsvLibrary = {
    name: 'csv-parser',
    parse,
    // csv-parser removes doubled quotes in place, so it gets a copy of a block that has quotes.
    parseBytes: (bytes) => parse(bytes.includes(BYTE.quote) ? Buffer.from(bytes) : bytes),
    limitIn,
  };
  checkOptions(library.name, options, OPTIONS);
  return adaptParser(library, dialect);
}

/** A stream stage: byte chunks in, `RowBatch`es out. */
export function parseCsvParser(dialect?: Dialect, options?: CsvParserOptions): Transform {
  return parseRows(createCsvParserParser(dialect, options));
}
