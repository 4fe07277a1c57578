/*
 * CSV libraries read plain records (see `PlainRecords`) alike, but differ on other input. A block
 * of plain records goes to the library unchanged. Any other block is tidied first: the reference
 * parser finds its records, and the adapter drops the text that the grammar ignores and withholds
 * records that are malformed or that the library would misread. In both cases, every field that a
 * caller gets comes from the library.
 */
import { isUtf8 } from 'node:buffer';
import { COMMA_SEPARATED, type CsvParser, type Dialect, type RowBatch } from '@ledgerfold/core';
import { createReferenceParser } from '@ledgerfold/field-scanner';
import type { CsvLibrary } from './csv-library.js';
import { parseCounted, parseRecords } from './library-calls.js';
import { LibraryRows, type RecordResult, type Refusal } from './library-rows.js';
import { PlainRecords } from './plain-records.js';
import { rawFields } from './raw-fields.js';

/** Wraps a library as a parser. `row(index)` throws for a record that the library cannot read. */
export function adaptParser(library: CsvLibrary, dialect: Dialect = COMMA_SEPARATED): CsvParser {
  const referenceParser = createReferenceParser(dialect);
  const plain = new PlainRecords(dialect);

  /** Returns `undefined` if the block is not plain or the library fails on it. */
  async function parsePlain(block: Buffer): Promise<string[][] | undefined> {
    const text = block.toString();
    const newline = text.endsWith('\r\n') ? '\r\n' : '\n';
    const count = plain.count(text, newline);
    if (count === 0) return undefined;
    // Invalid UTF-8 goes as text, so that a library's size limits count the same decoded record
    // whether or not its block is tidied.
    const rows = await parseCounted(library, count, () =>
      library.parseBytes && isUtf8(block)
        ? library.parseBytes(block, newline)
        : library.parse(text, newline),
    );
    return Array.isArray(rows) ? rows : undefined;
  }

  /** Returns the text to give the library, a refusal, or `undefined` for a malformed record. */
  function tidy(record: string): string | Refusal | undefined {
    if (plain.count(`${record}\n`, '\n') === 1) return record;
    const fields = rawFields(record, dialect);
    if (!fields) return undefined;
    // Without quotes, a library may take a row of white space for a blank line.
    if (fields.length === 1 && fields[0]!.trim() === '') return `"${fields[0]}"`;
    const limit = library.limitIn?.(fields);
    if (limit === undefined) return fields.join(dialect.delimiter);
    return { reason: `the ${library.name} parser cannot read ${limit}` };
  }

  async function parseTidied(records: RowBatch): Promise<RecordResult[]> {
    const tidied = Array.from({ length: records.length }, (_, at) => tidy(records.locate(at).text));
    const readable = tidied.filter((record) => typeof record === 'string');
    const rows = await parseRecords(library, readable);
    let next = 0;
    return tidied.map((record) => (typeof record === 'string' ? rows[next++] : record));
  }

  return {
    dialect,
    async *parse(records, firstLine) {
      let referenceRows: RowBatch | undefined;
      const reference = (): RowBatch =>
        (referenceRows ??= referenceParser.parse(records, firstLine)[0]);
      const rows = await parsePlain(records);
      yield rows
        ? new LibraryRows(rows, dialect, reference, { firstLine })
        : new LibraryRows(await parseTidied(reference()), dialect, reference);
    },
  };
}
