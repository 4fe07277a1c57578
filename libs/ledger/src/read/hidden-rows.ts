/* Finds the rows that a stray opening quote has made part of a field. */
import type { RowBatch } from '@ledgerfold/core';
import { LINE_BREAK, type Notices } from '@ledgerfold/dialect';
import { HIDDEN_ROW } from '../notices.js';
import { numberColumns } from '../plan/columns.js';
import type { LedgerPlan } from '../plan/plan.js';
import { fieldsOf } from './batch.js';
import type { PostingReader } from './posting-reader.js';
import { leastWidthOf } from './short-rows.js';

/** So long a run of lines that are no rows is text. It bounds the work on a huge field. */
const MAX_LINES = 1000;

export class HiddenRows {
  readonly #width: number;
  readonly #leastWidth: number;
  /** How many delimiters a row has up to the last of its time, tokens and amounts. */
  readonly #delimiters: number;
  readonly #reader: PostingReader;

  constructor(plan: LedgerPlan, reader: PostingReader) {
    const tokens = plan.postings.map(({ token }) => token);
    this.#width = plan.width;
    this.#leastWidth = leastWidthOf(plan);
    this.#delimiters = Math.max(plan.timeColumn, ...tokens, ...numberColumns(plan));
    this.#reader = reader;
  }

  /** Looks only as far as more notices are wanted. */
  report(rows: RowBatch, notices: Notices): void {
    if (!notices.wants('hidden row')) return;
    const delimiter = rows.dialect?.delimiter ?? ',';
    const leastDelimiters = this.#leastWidth - 1 + this.#delimiters;
    for (const row of rows.multilineRows?.(leastDelimiters) ?? rowsUnlessOneLineEach(rows)) {
      if (!this.#hidesRow(fieldsOf(rows, row), delimiter)) continue;
      notices.add({ kind: 'hidden row', line: rows.locate(row).line, text: HIDDEN_ROW });
      if (!notices.wants('hidden row')) return;
    }
  }

  #hidesRow(fields: readonly string[], delimiter: string): boolean {
    if (fields.length < this.#leastWidth || fields.length > this.#width) return false;
    return fields.some((field, column) => {
      if (field.split(delimiter, this.#delimiters + 1).length <= this.#delimiters) return false;
      const lines = field.split(LINE_BREAK, MAX_LINES).map((line) => line.split(delimiter));
      if (lines.length === 1) return false;
      if (lines.slice(1).some((cells) => this.#isRow(cells))) return true;
      // Quotes in the same column of two rows join the start of one to the end of the other.
      return (
        this.#isRow([...fields.slice(0, column), ...lines[0]!]) &&
        this.#isRow([...lines.at(-1)!, ...fields.slice(column + 1)])
      );
    });
  }

  /** Cells after those that are read may be missing, or too many. */
  #isRow(cells: readonly string[]): boolean {
    if (cells.length <= this.#delimiters) return false;
    const fields = Array.from(
      { length: this.#width },
      (_, at) => cells[at]?.replaceAll('"', '') ?? '',
    );
    return this.#reader.hasTime(fields) && !this.#reader.read(fields, []);
  }
}

/** For a batch that cannot list the rows that take several lines. */
function rowsUnlessOneLineEach(rows: RowBatch): Iterable<number> {
  const last = rows.length > 0 ? rows.locate(rows.length - 1) : undefined;
  if (!last) return [];
  const isOneLineEach =
    last.line - rows.locate(0).line === rows.length - 1 && !LINE_BREAK.test(last.text);
  return isOneLineEach ? [] : Array<undefined>(rows.length).keys();
}
