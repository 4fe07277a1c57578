import type { FieldSpans, RowBatch } from '@ledgerfold/core';
import { areEqual, usedWidth } from './cells.js';
import { columnsOf } from './columns.js';
import { ROWS_SEARCHED } from './find-header.js';
import type { TableOptions } from './find-table.js';
import { Joins, topOf, type TableHead } from './joins.js';
import { PlainRuns } from './plain-runs.js';
import { RowChecker, type CheckedRow, type RowResult, type TableShape } from './row-checker.js';

/** The rows `from` up to `to` of a batch, whose values are their first `used` fields. */
export interface PlainRows {
  readonly spans: FieldSpans;
  readonly batch: RowBatch;
  readonly from: number;
  readonly to: number;
}

/** A row that is passed over if a repeated header follows it. */
interface HeldRow extends Pick<CheckedRow, 'result' | 'part'> {
  readonly line: number;
}

/** How many joins are told by their lines. */
const MAX_TOLD = 3;

/** Reads the rows of any table, without its trailing separators or the tops of joined files. */
export class TableRows {
  readonly shape: TableShape;
  readonly #table: TableHead;
  readonly #joins: Joins | undefined;
  readonly #checker: RowChecker;
  readonly #plain: PlainRuns;
  readonly #held: HeldRow[] = [];
  readonly #notes: string[] = [];
  #joinCount = 0;
  #escapeWarning: string | undefined;

  constructor(
    table: TableHead,
    { header, headerLine }: Pick<TableOptions, 'header' | 'headerLine'> = {},
  ) {
    this.#table = table;
    const top = header && headerLine === undefined ? undefined : topOf(table);
    this.#joins = top && new Joins(top, table.titles);
    const columns = columnsOf(
      table.header ?? [],
      table.sample(),
      ({ fields, text }) => !this.#joins?.partOf(fields, () => text),
    );
    this.shape = { ...columns, top };
    this.#plain = new PlainRuns(this.shape, table.titles);
    this.#checker = new RowChecker(this.shape, this.#joins);
    const advice = headerLine === undefined ? '; --header-line chooses another header' : '';
    if (table.titles?.length)
      this.#notes.push(`passed over the rows above line ${table.headerLine}${advice}`);
  }

  /** Short descriptions of anything unusual, as a `Table` has them. */
  get detected(): string[] {
    return this.shape.width > this.shape.used ? ['trailing separators'] : [];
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
      this.#isNamedFirst() &&
        'the first row has the names of --header, and is read as data; to pass over it, leave out --header',
      this.#escapeWarning,
    ].filter((warning) => typeof warning === 'string');
  }

  /** Yields a batch's rows in order. The last few may be held until a later call, or `end`. */
  *push(batch: RowBatch): Generator<RowResult | PlainRows> {
    for (const index of this.#escapeWarning ? [] : (batch.multilineRows?.(0) ?? [])) {
      this.#escapeWarning ??= escapeWarning(batch.locate(index));
    }
    const spans = batch.fieldSpans?.(this.shape.width);
    for (let index = 0, declined = 0; index < batch.length; index++) {
      if (spans && this.#held.length === 0) {
        while ((spans.declined[declined] ?? Infinity) < index) declined++;
        const to = this.#plain.endOf(spans, index, spans.declined[declined] ?? batch.length);
        this.#checker.hasGoodRow ||= to > index;
        if (to > index) yield { spans, batch, from: index, to };
        if ((index = to) === batch.length) return;
      }
      yield* this.#resultsOf(batch, index);
    }
  }

  /** For a caller that reads the rows itself: finds in the sample what `push` would warn of. */
  checkSample(): void {
    for (const row of this.#table.sample()) this.#escapeWarning ??= escapeWarning(row);
  }

  /** The rows that are still held. */
  end(): RowResult[] {
    return this.#release(this.#held.length);
  }

  #isNamedFirst(): boolean {
    if (this.shape.top) return false;
    const [first] = this.#table.sample();
    return first !== undefined && areEqual(first.fields, this.#table.header ?? []);
  }

  *#resultsOf(batch: RowBatch, index: number): Generator<RowResult> {
    const held = this.#held;
    const { fields, part, result } = this.#checker.check(batch, index);
    if (part === 'header') return yield* this.#passOver(batch.locate(index).line);
    if (part || (held.length > 0 && fields.length > 0 && usedWidth(fields) === 0)) {
      // The batch may be gone when the row is released.
      const place = batch.locate(index);
      const kept = result && 'values' in result ? { ...result, locate: () => place } : result;
      held.push({ result: kept, part, line: place.line });
      while (this.#holdsTooMany()) yield* this.#release(1);
      return;
    }
    if (held.length > 0) yield* this.#release(held.length);
    if (result) yield result;
  }

  #holdsTooMany(): boolean {
    const titles = this.#held.filter(({ part }) => part && part !== 'sep line').length;
    const { titleCount } = this.#joins!;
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
      ({ part, result }) => part === 'shaped like a title' && result && 'values' in result,
    );
    if (!isSetApart) yield* this.#release(lastRow + 1);
    const [top] = this.#held.splice(0);
    if (++this.#joinCount > MAX_TOLD) return;
    const titles = top ? `, and the rows above it from line ${top.line}` : '';
    this.#notes.push(`passed over a repeated header on line ${headerLine}${titles}`);
  }
}

/** In `"5\""` the last two quotes read as one, so the field takes in the lines up to the next quote. */
function escapeWarning({ line, text }: { line: number; text: string }): string | undefined {
  const escaped = text.indexOf('\\""');
  if (escaped < 0 || !/[\r\n]/.test(text.slice(escaped))) return undefined;
  return `line ${line}: a quoted field goes on for several lines after \\""; if that was its end, pass --escape '\\'`;
}
