import { LedgerfoldError, type RowBatch } from '@ledgerfold/core';
import { escapeRemedy } from '@ledgerfold/line-stitcher';
import { usedWidth } from './cells.js';
import type { Columns } from './columns.js';
import { Joins, type Part, type Top } from './joins.js';
import { valueOrError } from './records.js';

/** What a table's rows must look like, as plain JSON. */
export interface TableShape extends Columns {
  /** A file with no header has no top that could come again. */
  readonly top: Top | undefined;
}

/** A row's values, in the order of the keys, and where it is. */
export interface TableRow {
  readonly values: string[];
  locate(): ReturnType<RowBatch['locate']>;
}

/** A row, or what is wrong with it. */
export type RowResult = TableRow | LedgerfoldError;

export interface CheckedRow {
  /** None, if it is malformed. */
  readonly fields: readonly string[];
  readonly part: Part | undefined;
  /** A blank line and a repeated header have none. */
  readonly result: RowResult | undefined;
}

/** Reads one row of a table at a time, with no regard to those round it. */
export class RowChecker {
  /** Until there is one, a bad row may mean that the wrong line was taken for the header. */
  hasGoodRow = false;
  readonly #columns: Columns;
  readonly #joins: Joins | undefined;

  constructor(shape: TableShape, joins: Joins | undefined = shape.top && new Joins(shape.top)) {
    this.#columns = shape;
    this.#joins = joins;
  }

  check(batch: RowBatch, index: number): CheckedRow {
    const parsed = valueOrError(() => batch.row(index));
    const fields = Array.isArray(parsed) ? parsed : [];
    const part = this.#joins?.partOf(fields, () => batch.locate(index).text);
    if (part === 'header') return { fields, part, result: undefined };
    const result = Array.isArray(parsed) ? this.#valuesOf(parsed, batch, index) : parsed;
    return { fields, part, result };
  }

  /** Returns `undefined` for a blank line. */
  #valuesOf(fields: string[], batch: RowBatch, index: number): RowResult | undefined {
    const { keys, width, used } = this.#columns;
    const count = width === used ? used : Math.max(used, usedWidth(fields));
    if (fields.length === width && count <= keys.length) {
      this.hasGoodRow = true;
      return {
        values: count === width ? fields : fields.slice(0, count),
        locate: () => batch.locate(index),
      };
    }
    const place = batch.locate(index);
    if (place.text.trim() === '') return undefined;
    const expected =
      width === keys.length || fields.length === width
        ? `the header has ${keys.length}`
        : `the first rows have ${width}`;
    const remedy = this.hasGoodRow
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
