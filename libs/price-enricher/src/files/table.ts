import { fileError, LedgerfoldError, type Place } from '@ledgerfold/core';
import { createBufferParser } from '@ledgerfold/parser-buffer';
import { readText } from './read-text.js';

export interface TableRow<Column extends string> {
  readonly fields: Record<Column, string>;
  readonly place: Place;
}

/** Reads the named columns of a CSV file, trimmed, and ignores the rest. */
export async function* readTable<Column extends string>(
  file: string,
  columns: readonly Column[],
): AsyncGenerator<TableRow<Column>> {
  try {
    const text = await readText(file);
    const delimiter = /[,;\t|]/.exec(text)?.[0] ?? ',';
    const [rows] = createBufferParser({ delimiter }).parse(Buffer.from(`${text}\n`), 1);
    const header = rows.length > 0 ? rows.row(0).map((name) => name.trim().toLowerCase()) : [];
    if (!columns.every((column) => header.includes(column))) {
      throw new LedgerfoldError({
        code: 'PRICE_FILE_BAD_HEADER',
        reason: `there is no header with the columns ${columns.join(', ')}`,
        remedy: 'Add the header.',
      });
    }
    for (let index = 1; index < rows.length; index++) {
      const row = rows.row(index);
      const entries = columns.map((name) => [name, row[header.indexOf(name)]?.trim() ?? '']);
      yield { fields: Object.fromEntries(entries), place: { file, ...rows.locate(index) } };
    }
  } catch (error) {
    throw fileError(error, file);
  }
}
