import { cellText } from '@ledgerfold/cells';
import { LedgerfoldError, type Place } from '@ledgerfold/core';
import { RowChecker, TableRows } from '@ledgerfold/dialect';
import { createReferenceParser } from '@ledgerfold/field-scanner';
import { RowReader } from '@ledgerfold/line-stitcher';
import { locatorOf, openTables, type CsvInput, type FoundFile } from '@ledgerfold/source';
import { badLine } from './price-line.js';
import { dataOf } from './read-text.js';

/** The kind of table that is wanted. */
export interface TableForm<Columns> {
  /** Gives nothing for a row that is not such a table's header. */
  columnsOf(header: readonly string[]): Columns | undefined;
  /** What such a header names, as a phrase. */
  readonly needs: string;
  /** What to do about a file that has none. */
  readonly remedy: string;
  readonly delimiter?: string;
  readonly encoding?: string;
}

export interface Row {
  /** Trimmed. */
  readonly cells: readonly string[];
  readonly place: Place;
}

export interface Table<Columns> extends Pick<CsvInput, 'name' | 'header' | 'titles' | 'dialect'> {
  readonly columns: Columns;
  readonly rows: readonly Row[];
}

/** A lone cell of several words, such as `Source: my exchange`. */
const REMARK = /^#|^\p{L}[^;|\t ]* [^;|\t]*$/u;

const FIT_THE_HEADER = 'Give the row a field for each column, in quotes if it holds the delimiter.';

/** Reads every table in a file's `data`, which are several in a workbook or an archive. */
export async function readTables<Columns>(
  file: FoundFile,
  form: TableForm<Columns>,
  onNote?: (note: string) => void,
): Promise<Table<Columns>[]> {
  const inputs = openTables(
    { files: [file], passedOver: [] },
    {
      delimiter: form.delimiter,
      encoding: form.encoding,
      decimalMark: '.',
      recognise: (fields) => (form.columnsOf(fields) ? 'header' : undefined),
      reasonToPassOver: ({ header = [] }, isOptional) =>
        isOptional && !form.columnsOf(header) ? `no header names ${form.needs}` : undefined,
      onWarning: onNote,
    },
  );
  const tables: Table<Columns>[] = [];
  try {
    for await (const input of inputs) {
      const columns = form.columnsOf(input.header ?? []);
      if (!columns) throw badHeader(form, input.name);
      const rows = await rowsOf(input).catch((error: unknown) => {
        throw locatorOf(input).error(error);
      });
      tables.push({ ...input, columns, rows });
    }
  } catch (error) {
    throw error instanceof LedgerfoldError ? withoutFlags(error, form, file) : error;
  }
  return tables;
}

/** The named columns of each row of CSV text. `columns` are in lower case, and others are ignored. */
export async function readTable<Column extends string>(
  text: string,
  file: string,
  { columns, remedy }: { readonly columns: readonly Column[]; readonly remedy: string },
): Promise<(Record<Column, string> & { readonly place: Place })[]> {
  const columnsOf = (header: readonly string[]): string[] | undefined => {
    const names = header.map((name) => name.trim().toLowerCase());
    const isOnce = (column: string): boolean => names.filter((n) => n === column).length === 1;
    return columns.every(isOnce) ? names : undefined;
  };
  const found = { path: file, data: Buffer.from(text), size: undefined, isNamed: true };
  const needs = `each of these once: ${columns.join(', ')}`;
  const tables = await readTables(found, { columnsOf, needs, remedy });
  return tables.flatMap(({ columns: names, rows }) =>
    rows.map(({ cells, place }) => ({
      ...Object.fromEntries(columns.map((column) => [column, cells[names.indexOf(column)]])),
      place,
    })),
  ) as (Record<Column, string> & { place: Place })[];
}

export function isQuoted({ cells, place }: Row, at: number): boolean {
  return place.text?.includes(`"${cells[at]}"`) ?? false;
}

async function rowsOf(input: CsvInput): Promise<Row[]> {
  const checker = new RowChecker(new TableRows(input).shape);
  const reader = new RowReader(createReferenceParser(input.dialect), input.firstLine);
  const rows: Row[] = [];
  for (const batch of reader.pushSync(await dataOf(input), true)) {
    for (let index = 0; index < batch.length; index++) {
      const { fields, result } = checker.check(batch, index);
      if (!result || holdsNoData(fields)) continue;
      if (result instanceof LedgerfoldError) throw result;
      const { line, text } = result.locate();
      const place = { file: input.name, line: input.rowOf?.(line) ?? line, text };
      rows.push({ cells: fields.map(cellText), place });
    }
  }
  return rows;
}

/** Whether a row is empty or a remark. One with no fields at all is malformed. */
function holdsNoData(fields: readonly string[]): boolean {
  const [first, second] = fields.map((field) => field.trim()).filter(Boolean);
  if (first === undefined) return fields.length > 0;
  return /^#(?:\s|\d{4}|$)/.test(first) || (second === undefined && REMARK.test(first));
}

function badHeader({ needs, remedy }: TableForm<unknown>, file: string): LedgerfoldError {
  const reason = `there is no header that names ${needs}`;
  return new LedgerfoldError({ code: 'PRICE_FILE_BAD_HEADER', reason, remedy, file });
}

/** The remedies for a ledger name flags, and its codes promise that rows can be skipped. */
function withoutFlags(
  error: LedgerfoldError,
  form: TableForm<unknown>,
  { path }: FoundFile,
): LedgerfoldError {
  const { code, reason, file = path, line, text } = error.fault;
  if (code === 'CSV_NO_HEADER' || code === 'FILE_NOTHING_TO_READ') return badHeader(form, file);
  if (code === 'CSV_DATA_ABOVE_HEADER') {
    return badLine(reason, 'Move the header above it, or delete it.', { file, line });
  }
  if (!code.startsWith('ROW_')) return error;
  return badLine(reason, FIT_THE_HEADER, { file, line, text });
}
