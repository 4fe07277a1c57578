import { LedgerfoldError, type RowBatch } from '@ledgerfold/core';
import { escapeRemedy } from '@ledgerfold/line-stitcher';
import { usedWidth } from './cells.js';
import { columnsOf, type Columns } from './columns.js';
import { ROWS_SEARCHED } from './find-header.js';
import type { TableOptions } from './find-table.js';
import { Joins, type Part, type TableHead } from './joins.js';
import { valueOrError } from './records.js';

/** A row's values, in the order of the keys, or what is wrong with it. */
type RowResult = string[] | LedgerfoldError;

/** A row that is passed over if a repeated header follows it. */
interface HeldRow {
  readonly result: RowResult | undefined;
  readonly part: Part | undefined;
  readonly line: number;
}

/** How many joins are told by their lines. */
const MAX_TOLD = 3;

/** Reads the rows of any table, without its trailing separators or the tops of joined files. */
export class TableRows {
  readonly #table: TableHead;
  readonly #columns: Columns;
  readonly #joins: Joins;
  readonly #held: HeldRow[] = [];
  readonly #notes: string[] = [];
  #joinCount = 0;
  #hasGoodRow = false;
  #escapeWarning: string | undefined;

  constructor(table: TableHead, { headerLine }: Pick<TableOptions, 'headerLine'> = {}) {
    this.#table = table;
    this.#joins = new Joins(table);
    this.#columns = columnsOf(
      table.header ?? [],
      table.sample(),
      ({ fields, text }) => !this.#joins.partOf(fields, () => text),
    );
    const advice = headerLine === undefined ? '; --header-line chooses another header' : '';
    if (table.titles?.length)
      this.#notes.push(`passed over the rows above line ${table.headerLine}${advice}`);
  }

  /** The distinct names of the columns. A row has no values for empty ones with no name at its end. */
  get keys(): readonly string[] {
    return this.#columns.keys;
  }

  /** Short descriptions of anything unusual, as a `Table` has them. */
  get detected(): string[] {
    return this.#columns.width > this.#columns.used ? ['trailing separators'] : [];
  }

  /** What has been passed over so far. */
  notes(): string[] {
    const more = this.#joinCount - MAX_TOLD;
    return [...this.#notes, ...(more > 0 ? [`passed over ${more} more of them`] : [])];
  }

  warnings(): string[] {
    const data = this.#table.titles?.find(({ looksLikeData }) => looksLikeData);
    return [
      data &&
        `line ${data.line}: this row looks like data, but is above the header, and is left out`,
      this.#escapeWarning,
    ].filter((warning) => warning !== undefined);
  }

  /** Yields each batch's results, to be read before the next. An error comes after the rows before it. */
  async *read(
    batches: AsyncIterable<RowBatch> | Iterable<RowBatch>,
  ): AsyncGenerator<Iterable<RowResult>> {
    try {
      for await (const rows of batches) {
        this.#escapeWarning ??= escapeWarning(rows);
        yield this.#resultsOf(rows);
      }
    } catch (error) {
      yield this.#release(this.#held.length);
      throw error;
    }
    yield this.#release(this.#held.length);
  }

  *#resultsOf(rows: RowBatch): Generator<RowResult> {
    const held = this.#held;
    for (let index = 0; index < rows.length; index++) {
      const parsed = valueOrError(() => rows.row(index));
      const fields = Array.isArray(parsed) ? parsed : [];
      const part = this.#joins.partOf(fields, () => rows.locate(index).text);
      if (part === 'header') {
        yield* this.#passOver(rows.locate(index).line);
        continue;
      }
      const result = Array.isArray(parsed) ? this.#valuesOf(parsed, rows, index) : parsed;
      if (part || (held.length > 0 && fields.length > 0 && usedWidth(fields) === 0)) {
        held.push({ result, part, line: rows.locate(index).line });
        while (this.#holdsTooMany()) yield* this.#release(1);
        continue;
      }
      if (held.length > 0) yield* this.#release(held.length);
      if (result) yield result;
    }
  }

  #holdsTooMany(): boolean {
    const titles = this.#held.filter(({ part }) => part && part !== 'sep line').length;
    const { titleCount } = this.#joins;
    return titles > titleCount || this.#held.length > titleCount + ROWS_SEARCHED;
  }

  #release(count: number): RowResult[] {
    return this.#held.splice(0, count).flatMap(({ result }) => (result ? [result] : []));
  }

  /** Drops the titles before a repeated header, and yields the held rows that are none. */
  *#passOver(headerLine: number): Generator<RowResult> {
    // Unless a blank line follows it, a good row needs more than its shape to be a title.
    const isSetApart = !this.#held.some(({ part, line }) => part && line === headerLine - 1);
    const lastRow = this.#held.findLastIndex(
      ({ part, result }) => part === 'shaped like a title' && Array.isArray(result),
    );
    if (!isSetApart) yield* this.#release(lastRow + 1);
    const [top] = this.#held.splice(0);
    if (++this.#joinCount > MAX_TOLD) return;
    const titles = top ? `, and the rows above it from line ${top.line}` : '';
    this.#notes.push(`passed over a repeated header on line ${headerLine}${titles}`);
  }

  /** Returns `undefined` for a blank line. */
  #valuesOf(fields: string[], rows: RowBatch, index: number): RowResult | undefined {
    const { keys, width, used } = this.#columns;
    const count = width === used ? used : Math.max(used, usedWidth(fields));
    if (fields.length === width && count <= keys.length) {
      this.#hasGoodRow = true;
      return count === width ? fields : fields.slice(0, count);
    }
    const place = rows.locate(index);
    if (place.text.trim() === '') return undefined;
    const expected =
      width === keys.length || fields.length === width
        ? `the header has ${keys.length}`
        : `the first rows have ${width}`;
    const remedy = this.#hasGoodRow
      ? 'Fix the row, or pass --on-error skip to leave such rows out.'
      : 'Fix the row, pass --header-line if the header is on another line, or pass --on-error skip.';
    return new LedgerfoldError({
      code: 'ROW_FIELD_COUNT',
      reason: `this row has too ${fields.length < width ? 'few' : 'many'} fields: ${fields.length}, where ${expected}`,
      remedy: escapeRemedy(place.text) ?? remedy,
      ...place,
    });
  }
}

/** In `"5\""` the last two quotes read as one, so the field takes in the lines up to the next quote. */
function escapeWarning(rows: RowBatch): string | undefined {
  for (const index of rows.multilineRows?.(0) ?? []) {
    const { line, text } = rows.locate(index);
    const escaped = text.indexOf('\\""');
    if (escaped < 0 || !/[\r\n]/.test(text.slice(escaped))) continue;
    return `line ${line}: a quoted field goes on for several lines after \\""; if that was its end, pass --escape '\\'`;
  }
  return undefined;
}
