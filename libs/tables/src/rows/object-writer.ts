import { Refusal } from '@ledgerfold/cells';
import type { Fault, FieldSpans, RowBatch } from '@ledgerfold/core';
import type { PlainRows, TableRow } from '@ledgerfold/dialect';
import { inColumn } from '../cells.js';
import type { Table } from '../table.js';
import { blockTextOf, type BlockText } from './block-text.js';
import {
  chooseColumns,
  type Clock,
  type ColumnOptions,
  type Columns,
  type Converter,
} from './column-types.js';
import { objectFactoryOf, type Fields, type ObjectFactory } from './object-factory.js';
import type { RowWriter } from './table-reader.js';

/** Makes an array of objects of a table's rows. */
export class ObjectWriter implements RowWriter<Fields[]> {
  readonly #width: number;
  readonly #factory: ObjectFactory;
  readonly #conversions: readonly { name: string; convert: Converter }[];
  /** The columns after those in use, which a row has only if it has values there. */
  readonly #further: readonly { name: string; position: number }[];
  #block: { spans: FieldSpans; text: BlockText | undefined } | undefined;
  #rows: Fields[] = [];

  constructor(table: Table, options: ColumnOptions<Columns | undefined>, zone: Clock) {
    const { keys, width, used } = table.rows.shape;
    const columns = chooseColumns(table, options, zone);
    this.#width = width;
    this.#factory = objectFactoryOf(columns);
    this.#conversions = columns.flatMap(({ name, convert }) => (convert ? { name, convert } : []));
    this.#further = options.columns
      ? []
      : keys.map((name, position) => ({ name, position })).slice(used);
  }

  addRow({ values, batch, index }: TableRow): Fault[] {
    const row = this.#factory.fromValues(values);
    for (const { name, position } of this.#further) {
      if (position < values.length) row[name] = values[position];
    }
    const fault = this.#convertAndKeep(row, batch, index);
    return fault ? [fault] : [];
  }

  addPlain(plain: PlainRows): Iterable<Fault> {
    const { spans, from, to } = plain;
    if (this.#block?.spans !== spans) this.#block = { spans, text: blockTextOf(spans) };
    const { text } = this.#block;
    if (!text || this.#conversions.length > 0) return this.#addEach(plain, text);
    const rows = this.#objectsOf(text, from, to);
    if (this.#rows.length === 0) this.#rows = rows;
    else for (const row of rows) this.#rows.push(row);
    return [];
  }

  take(): Fields[] | undefined {
    const rows = this.#rows;
    this.#rows = [];
    return rows.length > 0 ? rows : undefined;
  }

  #objectsOf({ text, offsets }: BlockText, from: number, to: number): Fields[] {
    const { fromSpans } = this.#factory;
    const step = 2 * this.#width;
    const rows = new Array<Fields>(to - from);
    for (let at = 0; at < rows.length; at++)
      rows[at] = fromSpans(text, offsets, (from + at) * step);
    return rows;
  }

  *#addEach({ batch, from, to }: PlainRows, text: BlockText | undefined): Generator<Fault> {
    const rows = text && this.#objectsOf(text, from, to);
    for (let index = from; index < to; index++) {
      const row = rows?.[index - from] ?? this.#factory.fromValues(batch.row(index));
      const fault = this.#convertAndKeep(row, batch, index);
      if (fault) yield fault;
    }
  }

  #convertAndKeep(row: Fields, batch: RowBatch, index: number): Fault | undefined {
    for (const { name, convert } of this.#conversions) {
      const value = convert(row[name] as string);
      if (value instanceof Refusal) return { ...inColumn(name, value), ...batch.locate(index) };
      row[name] = value;
    }
    this.#rows.push(row);
    return undefined;
  }
}
