import type { Transform } from 'node:stream';
import { COMMA_SEPARATED, type CsvParser, type Dialect } from '@ledgerfold/core';
import { parseRows } from '@ledgerfold/line-stitcher';
import { adaptParser, checkOptions, type CsvLibrary } from '@ledgerfold/parser-adapter';
import Papa from 'papaparse';

const OPTIONS = ['fastMode', 'transform'] as const;

/** The options of PapaParse that keep one row of strings for each record. */
export interface PapaparseOptions extends Pick<Papa.ParseConfig, (typeof OPTIONS)[number]> {
  /** On by default, and only ever for blocks with no quote: it would misread the others. */
  fastMode?: boolean;
  transform?: (value: string, column: string | number) => string;
}

/** Parses with PapaParse's synchronous interface. */
export function createPapaparseParser(
  dialect: Dialect = COMMA_SEPARATED,
  options: PapaparseOptions = {},
): CsvParser {
  const library: CsvLibrary = {
    name: 'papaparse',
    parse(text, newline) {
      // PapaParse drops one U+FEFF from the start, so it is given one to drop.
      const { data } = Papa.parse<string[]>(text.replace(/^\ufeff/, '$&$&'), {
        ...options,
        delimiter: dialect.delimiter,
        newline,
        fastMode: (options.fastMode ?? true) && !text.includes('"'),
      });
      // The nothing after the last line break counts as a row.
      data.pop();
      return data;
    },
  };
  checkOptions(library.name, options, OPTIONS);
  return adaptParser(library, dialect);
}

/** A stream stage: byte chunks in, `RowBatch`es out. */
export function parsePapaparse(dialect?: Dialect, options?: PapaparseOptions): Transform {
  return parseRows(createPapaparseParser(dialect, options));
}
