import type { Transform } from 'node:stream';
import { COMMA_SEPARATED, type CsvParser, type Dialect } from '@ledgerfold/core';
import { parseRows } from '@ledgerfold/line-stitcher';
import { adaptParser } from '@ledgerfold/parser-adapter';
import { readRows } from './read-rows.js';

/** Parses with `node:readline` and `split`. It takes no options. */
export function createReadlineParser(dialect: Dialect = COMMA_SEPARATED): CsvParser {
  const parse = (text: string): Promise<string[][]> => readRows(text, dialect.delimiter);
  return adaptParser({ name: 'readline', parse }, dialect);
}

/** A stream stage: byte chunks in, `RowBatch`es out. */
export function parseReadline(dialect?: Dialect): Transform {
  return parseRows(createReadlineParser(dialect));
}
