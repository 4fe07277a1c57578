import { isUtf8 } from 'node:buffer';
import { LedgerfoldError, type Fault, type FieldSpans, type RowBatch } from '@ledgerfold/core';
import type { PlainRows, TableRow } from '@ledgerfold/dialect';
import { maySkip } from '../options.js';
import type { Table } from '../table.js';

/** Turns rows into a batch of some form. Both `add`s yield the faults of rows that they leave out. */
export interface RowWriter<Batch> {
  addRow(row: TableRow): Iterable<Fault>;
  addPlain(rows: PlainRows): Iterable<Fault>;
  /** What has been added since the last call, if anything has. */
  take(): Batch | undefined;
}

/** What the shell round a reader must hand on: to the caller, or to `onReject`. */
export type Output<Batch> = { readonly batch: Batch } | { readonly reject: Fault };

const REPLACEMENT = '\ufffd';
const INVALID_UTF8 = 'some text is not valid UTF-8 and shows as U+FFFD; pass --encoding';

/** What a sheet gives for a formula with no stored value. */
const UNCALCULATED = '#UNCALCULATED!';
const UNCALCULATED_WARNING =
  'some formulas have no stored value and show as #UNCALCULATED!; open the workbook in a spreadsheet program and save it again';

/** Takes one table's rows to a writer. It does no I/O, so that every way of reading can share it. */
export class TableReader<Batch> {
  readonly #table: Table;
  readonly #writer: RowWriter<Batch>;
  readonly #warnings = new Set<string>();
  #checked: FieldSpans | undefined;
  #goodRows = 0;

  constructor(table: Table, writer: RowWriter<Batch>) {
    this.#table = table;
    this.#writer = writer;
    this.#checkValues(table.keys);
  }

  /** A bad row that is not skipped is thrown after the rows before it are yielded. */
  push(rows: RowBatch): Generator<Output<Batch>> {
    return this.#write(this.#table.rows.push(rows));
  }

  /** Yields the rows that were held back. Call it also when the input fails. */
  flush(): Generator<Output<Batch>> {
    return this.#write(this.#table.rows.end());
  }

  /** Tells what was passed over, whether or not the table was read to its end. */
  close(): void {
    this.#table.notePassedOver(this.#table.rows.notes());
  }

  conclude(): void {
    this.#table.conclude(this.#goodRows);
    this.#table.warn([...this.#warnings]);
  }

  *#write(items: Iterable<TableRow | PlainRows | LedgerfoldError>): Generator<Output<Batch>> {
    for (const item of items) {
      for (const fault of this.#add(item)) {
        this.#goodRows--;
        if (maySkip(fault, this.#table.options)) {
          yield { reject: this.#table.skip(fault) };
          continue;
        }
        this.#table.rows.end();
        yield* this.#take();
        throw item instanceof LedgerfoldError ? item : new LedgerfoldError(fault);
      }
    }
    yield* this.#take();
  }

  #add(item: TableRow | PlainRows | LedgerfoldError): Iterable<Fault> {
    this.#goodRows += 'spans' in item ? item.to - item.from : 1;
    if (item instanceof LedgerfoldError) return [item.fault];
    if ('values' in item) {
      this.#checkValues(item.values);
      return this.#writer.addRow(item);
    }
    if (item.spans !== this.#checked) this.#checkBytes((this.#checked = item.spans).bytes);
    return this.#writer.addPlain(item);
  }

  #take(): Output<Batch>[] {
    const batch = this.#writer.take();
    return batch === undefined ? [] : [{ batch }];
  }

  #checkValues(values: readonly string[]): void {
    if (values.some((value) => value.includes(REPLACEMENT))) this.#warnings.add(INVALID_UTF8);
    if (this.#table.input.rowOf && values.includes(UNCALCULATED)) {
      this.#warnings.add(UNCALCULATED_WARNING);
    }
  }

  #checkBytes(bytes: Buffer): void {
    if (!isUtf8(bytes) || bytes.includes(REPLACEMENT)) this.#warnings.add(INVALID_UTF8);
    if (this.#table.input.rowOf && bytes.includes(UNCALCULATED)) {
      this.#warnings.add(UNCALCULATED_WARNING);
    }
  }
}
