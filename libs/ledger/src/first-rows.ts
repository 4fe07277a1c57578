import { LedgerfoldError, type RowBatch } from '@ledgerfold/core';
import { findTable, LINE_BREAK } from '@ledgerfold/dialect';
import { recogniseLedger } from './layout/choose-layout.js';
import type { LedgerOptions } from './options.js';
import type { LedgerTable } from './plan/table.js';

/** The same sample size that `openCsv` uses to detect a file's format. */
const HEAD_BYTES = 2 ** 20;

/** Buffers a stream's first batches, and finds the table in them as `openCsv` does in a file. */
export class FirstRows {
  readonly #batches: RowBatch[] = [];
  /** The first rows converted back to text, each at its original line number. */
  #head = '';
  #line = 1;

  get isComplete(): boolean {
    return this.#head.length >= HEAD_BYTES;
  }

  add(rows: RowBatch): void {
    this.#batches.push(rows);
    for (let row = 0; row < rows.length && !this.isComplete; row++) {
      const { line, text } = rows.locate(row);
      this.#head += `${'\n'.repeat(Math.max(line - this.#line, 0))}${text}\n`;
      this.#line = line + text.split(LINE_BREAK).length;
    }
  }

  /** The table, and the batches without the rows above its data. */
  take(options: LedgerOptions): { table: LedgerTable; batches: RowBatch[] } {
    const batches = this.#batches.splice(0);
    if (!/[^\s,;|]/.test(this.#head)) {
      throw new LedgerfoldError({
        code: 'CSV_NO_HEADER',
        reason: 'there are no rows, and no header',
        remedy: 'Check that the export or download finished.',
      });
    }
    const table = findTable(
      { bytes: Buffer.from(this.#head), isWhole: true },
      { delimiter: batches[0]!.dialect?.delimiter, recognise: recogniseLedger(options) },
    );
    // A header of one line stays, as if it were repeated, so that its batch keeps its fast paths.
    const firstLine = Math.max(table.headerLine, table.start.line - 1);
    return { table, batches: batches.map((rows) => fromLine(firstLine, rows)) };
  }
}

function fromLine(line: number, rows: RowBatch): RowBatch {
  let first = 0;
  while (first < rows.length && rows.locate(first).line < line) first++;
  if (first === 0) return rows;
  return {
    length: rows.length - first,
    dialect: rows.dialect,
    nextLine: rows.nextLine,
    row: (row) => rows.row(first + row),
    locate: (row) => rows.locate(first + row),
  };
}
