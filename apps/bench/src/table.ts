import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  generateTable,
  readTotals,
  type TableShape,
  type TableTotals,
} from '@ledgerfold/generator';
import { chunksOf, countBytes } from './programs/chunks.js';

export interface GeneratedTable extends TableTotals {
  readonly path: string;
  readonly shape: TableShape;
}

/** What every reader of rows must find in a file. */
export interface TextCounts {
  readonly rows: number;
  /** Of all the rows' values. */
  readonly characters: number;
}

/** Generates the file, unless the folder has it, and brings it into the page cache. */
export function generatedTable(folder: string, shape: TableShape, rows: number): GeneratedTable {
  const path = resolve(join(folder, `${shape}-${rows}.csv`));
  let totals = readTotals<TableTotals>(path);
  if (!totals) {
    console.error(`Generating ${path}`);
    mkdirSync(folder, { recursive: true });
    totals = generateTable(path, shape, rows);
  }
  countBytes(path, 2 ** 20);
  return { ...totals, path, shape };
}

const [LF, CR, QUOTE, COMMA] = Buffer.from('\n\r",');

/** For a generated file with commas, which is ASCII and has no quote within a field. */
export function countText(path: string): TextCounts {
  let [lines, characters, isQuoted] = [0, 0, false];
  for (const chunk of chunksOf(path, 2 ** 20)) {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte === QUOTE) isQuoted = !isQuoted;
      else if (!isQuoted && byte === LF) lines++;
      else if (lines > 0 && (isQuoted || (byte !== COMMA && byte !== CR))) characters++;
    }
  }
  return { rows: lines - 1, characters };
}
