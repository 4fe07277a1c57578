import type { Transform } from 'node:stream';
import { COMMA_SEPARATED, type CsvParser, type Dialect } from '@ledgerfold/core';
import { parseRows } from '@ledgerfold/line-stitcher';
import { adaptParser, checkOptions, type CsvLibrary } from '@ledgerfold/parser-adapter';
import Papa from 'papaparse';

const OPTIONS = ['fastMode', 'transform'] as const;

/** The options of PapaParse that keep one row of strings for each record. */
export interface PapaparseOptions extends Pick<Papa.ParseConfig, (typeof OPTIONS)[number]> {
  /** Defaults to true. It applies only to blocks with no quote, since it misreads quotes. */
  fastMode?: boolean;
  transform?: (value: string, column: string | number) => string;
}

/**
 * Calls the parser that `Papa.parse` wraps, as PapaParse does for each chunk of a stream. A call of
 * `Papa.parse` holds its text and rows until a full garbage collection, which doubles a run's time.
 */
function parseText(text: string, config: Papa.ParseConfig): string[][] {
  // Otherwise the empty text after the last line break counts as a row.
  const ignoreLastRow = true;
  const result: Papa.ParseResult<string[]> = new Papa.Parser(config).parse(text, 0, ignoreLastRow);
  return result.data;
}

/** Parses with PapaParse's synchronous parser. */
export function createPapaparseParser(
  dialect: Dialect = COMMA_SEPARATED,
  options: PapaparseOptions = {},
): CsvParser {
  const { transform } = options;
  const library: CsvLibrary = {
    name: 'papaparse',
    parse(text, newline) {
      const fastMode = (options.fastMode ?? true) && !text.includes('"');
      const rows = parseText(text, { delimiter: dialect.delimiter, newline, fastMode });
      if (typeof transform !== 'function') return rows;
      return rows.map((row) => row.map((value, column) => transform(value, column)));
    },
  };
  checkOptions(library.name, options, OPTIONS);
  return adaptParser(library, dialect);
}

/** A stream stage: byte chunks in, `RowBatch`es out. */
export function parsePapaparse(dialect?: Dialect, options?: PapaparseOptions): Transform {
  return parseRows(createPapaparseParser(dialect, options));
}
