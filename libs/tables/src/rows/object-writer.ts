import { Refusal } from '@ledgerfold/cells';
import type { Fault } from '@ledgerfold/core';
import type { PlainRows, TableRow } from '@ledgerfold/dialect';
import { inColumn } from '../cells.js';
import type { Table } from '../table.js';
import { BlockText } from './block-text.js';
import {
  chooseColumns,
  type Clock,
  type ColumnOptions,
  type Columns,
  type Converter,
} from './column-types.js';
import { objectFactoryOf, type Fields, type ObjectFactory } from '../object-factory.js';
import type { RowWriter } from './table-reader.js';

/** Makes an array of objects of a table's rows. */
export class ObjectWriter implements RowWriter<Fields[]> {
  readonly #factory: ObjectFactory;
  readonly #conversions: readonly { name: string; convert: Converter }[];
  /** The columns after those in use, which a row has only if it has values there. */
  readonly #further: readonly { name: string; position: number }[];
  readonly #block = new BlockText();
  #rows: Fields[] = [];

  constructor(table: Table, options: ColumnOptions<Columns | undefined>, zone: Clock) {
    const { keys, width, used } = table.rows.shape;
    const columns = chooseColumns(table, options, zone);
    this.#factory = objectFactoryOf(columns, width);
    this.#conversions = columns.flatMap(({ name, convert }) => (convert ? { name, convert } : []));
    this.#further = options.columns
      ? []
      : keys.map((name, position) => ({ name, position })).slice(used);
  }

  addRow({ values, locate }: TableRow): Fault[] {
    const row = this.#factory.fromValues(values);
    for (const { name, position } of this.#further) {
      if (position < values.length) row[name] = values[position];
    }
    const fault = this.#convertAndKeep(row);
    return fault ? [{ ...fault, ...locate() }] : [];
  }

  addPlain(plain: PlainRows): Iterable<Fault> {
    const { spans, from, to } = plain;
    this.#block.load(spans);
    const { text, offsets } = this.#block;
    const rows = text === undefined ? undefined : this.#factory.fromSpans(text, offsets, from, to);
    if (!rows || this.#conversions.length > 0) return this.#addEach(plain, rows);
    if (this.#rows.length === 0) this.#rows = rows;
    else for (const row of rows) this.#rows.push(row);
    return [];
  }

  take(): Fields[] | undefined {
    const rows = this.#rows;
    this.#rows = [];
    return rows.length > 0 ? rows : undefined;
  }

  /** Without `rows`, each is decoded by itself. */
  *#addEach({ batch, from, to }: PlainRows, rows: Fields[] | undefined): Generator<Fault> {
    for (let index = from; index < to; index++) {
      const row = rows?.[index - from] ?? this.#factory.fromValues(batch.row(index));
      const fault = this.#convertAndKeep(row);
      if (fault) yield { ...fault, ...batch.locate(index) };
    }
  }

  #convertAndKeep(row: Fields): Fault | undefined {
    for (const { name, convert } of this.#conversions) {
      const value = convert(row[name] as string);
      if (value instanceof Refusal) return inColumn(name, value);
      row[name] = value;
    }
    this.#rows.push(row);
    return undefined;
  }
}
