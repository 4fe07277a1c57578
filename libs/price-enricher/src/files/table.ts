import { fileError, LedgerfoldError, type Place } from '@ledgerfold/core';
import { findTable, type Table } from '@ledgerfold/dialect';
import { RowReader } from '@ledgerfold/line-stitcher';
import { createReferenceParser } from '@ledgerfold/field-scanner';
import { badLine } from './price-line.js';

interface Form<Column extends string> {
  /** In lower case. */
  readonly columns: readonly Column[];
  /** What to do about a file that lacks them. */
  readonly remedy: string;
}

type Row<Column extends string> = Record<Column, string> & { readonly place: Place };

/** pricehist takes any delimiter, and its header shows which. */
const PRICEHIST_HEADER = /^date([!#-~])base\1/;

/** The named columns of each row of CSV text, trimmed. Other columns are ignored. */
export async function readTable<Column extends string>(
  text: string,
  file: string,
  form: Form<Column>,
): Promise<Row<Column>[]> {
  try {
    const bytes = Buffer.from(text);
    const table = tableIn(bytes, PRICEHIST_HEADER.exec(text)?.[1], form);
    const names = namesOf(table.header ?? []);
    const rows: Row<Column>[] = [];
    for (const { fields, line, text } of recordsOf(bytes, table)) {
      if (!fields.some(Boolean)) continue;
      const place = { file, line, text };
      // With a field too many, `1234,5` would be read as 1234.
      if (fields.length !== names.length) {
        const reason = `this row has ${fields.length} fields, but the header has ${names.length}`;
        throw badLine(reason, 'Put a field in quotes if it holds the delimiter.', place);
      }
      const named = form.columns.map((column) => [column, fields[names.indexOf(column)]]);
      rows.push({ ...Object.fromEntries(named), place });
    }
    return rows;
  } catch (error) {
    // A ledger's bad rows can be skipped, and so their codes would promise too much here.
    const isBadRow = error instanceof LedgerfoldError && error.code.startsWith('ROW_');
    throw fileError(
      isBadRow ? new LedgerfoldError({ ...error.fault, code: 'PRICE_FILE_BAD_LINE' }) : error,
      file,
    );
  }
}

function namesOf(header: readonly string[]): string[] {
  return header.map((name) => name.trim().toLowerCase());
}

function tableIn(bytes: Buffer, delimiter: string | undefined, form: Form<string>): Table {
  const isHeader = (fields: readonly string[] = []): boolean =>
    form.columns.every((column) => namesOf(fields).filter((name) => name === column).length === 1);
  try {
    const table = findTable(
      { bytes, isWhole: true },
      { delimiter, recognise: (fields) => (isHeader(fields) ? 'header' : undefined) },
    );
    if (isHeader(table.header)) return table;
  } catch (error) {
    if (!(error instanceof LedgerfoldError && error.code === 'CSV_NO_HEADER')) throw error;
  }
  throw new LedgerfoldError({
    code: 'PRICE_FILE_BAD_HEADER',
    reason: `there is no header that names each of these once: ${form.columns.join(', ')}`,
    remedy: form.remedy,
  });
}

function* recordsOf(
  bytes: Buffer,
  { dialect, start }: Table,
): Generator<{ fields: string[]; line: number; text: string }> {
  const reader = new RowReader(createReferenceParser(dialect), start.line);
  for (const rows of reader.pushSync(bytes.subarray(start.offset), true)) {
    for (let index = 0; index < rows.length; index++) {
      yield { fields: rows.row(index).map((field) => field.trim()), ...rows.locate(index) };
    }
  }
}
