import { countLines } from '@ledgerfold/line-stitcher';
import type { RowNumbers } from './row-numbers.js';
import type { Row } from './sheet-rows.js';
import type { MeasuredRows } from './width.js';

const CHUNK_CHARACTERS = 64 * 1024;

/**
 * Besides what CSV requires, this quotes a leading space, which could be taken for padding, and an
 * error value, which could be taken for a comment.
 */
const NEEDS_QUOTES = /[",\r\n]|^ |^#[A-Z][A-Z/0_]*[!?]?$/;
const LINE_BREAK = /[\r\n]/;

/** Writes records of at least the measured width, and a blank line for each empty row between them. */
export async function* writeCsv(
  sheet: AsyncIterable<MeasuredRows>,
  numbers: RowNumbers,
): AsyncGenerator<Buffer> {
  let text = '';
  let previous = 0;
  for await (const { rows, width } of sheet) {
    for (const row of rows) {
      const record = recordOf(row, width);
      if (LINE_BREAK.test(record)) numbers.add(row.number, countLines(Buffer.from(record)));
      text += `${'\n'.repeat(row.number - previous - 1)}${record}\n`;
      previous = row.number;
      if (text.length < CHUNK_CHARACTERS) continue;
      yield Buffer.from(text);
      text = '';
    }
  }
  if (text !== '') yield Buffer.from(text);
}

function recordOf({ cells }: Row, width: number): string {
  const fields = cells.map((cell = '') =>
    NEEDS_QUOTES.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell,
  );
  return fields.join(',') + ','.repeat(Math.max(0, width - cells.length));
}
