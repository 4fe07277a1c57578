/*
 * CSV libraries agree on plain records and on little else. A block of plain records goes to the
 * library as it is. Any other is tidied first: the reference parser finds where its records lie,
 * what the grammar ignores is dropped, and records that are malformed, or that the library would
 * misread, are held back. Either way, every field that a caller gets comes from the library.
 */
import { isUtf8 } from 'node:buffer';
import { COMMA_SEPARATED, type CsvParser, type Dialect, type RowBatch } from '@ledgerfold/core';
import { createBufferParser } from '@ledgerfold/parser-buffer';
import type { CsvLibrary } from './csv-library.js';
import { parseCounted, parseEach } from './library-calls.js';
import { LibraryRows, type Outcome, type Refusal } from './library-rows.js';
import { PlainRecords } from './plain-records.js';
import { writtenFields } from './written-fields.js';

/** Makes a parser that gives the reference parser's rows, or refuses a record in `row(index)`. */
export function adaptParser(library: CsvLibrary, dialect: Dialect = COMMA_SEPARATED): CsvParser {
  const referenceParser = createBufferParser(dialect);
  const plain = new PlainRecords(dialect);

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

  /** The record as the library should see it, or why it should not. */
  function tidy(record: string): string | Refusal | undefined {
    if (plain.count(`${record}\n`, '\n') === 1) return record;
    const fields = writtenFields(record, dialect);
    if (!fields) return undefined;
    // Without quotes, a library may take a row of white space for a blank line.
    if (fields.length === 1 && fields[0]!.trim() === '') return `"${fields[0]}"`;
    const limit = library.limitIn?.(fields);
    if (limit === undefined) return fields.join(dialect.delimiter);
    return { reason: `the ${library.name} parser cannot read ${limit}` };
  }

  async function parseTidied(records: RowBatch): Promise<Outcome[]> {
    const tidied = Array.from({ length: records.length }, (_, at) => tidy(records.locate(at).text));
    const readable = tidied.filter((record) => typeof record === 'string');
    const rows = await parseEach(library, readable);
    let next = 0;
    return tidied.map((record) => (typeof record === 'string' ? rows[next++] : record));
  }

  return {
    dialect,
    async *parse(records, firstLine) {
      let indexed: RowBatch | undefined;
      const reference = (): RowBatch => (indexed ??= referenceParser.parse(records, firstLine)[0]);
      const rows = await parsePlain(records);
      yield rows
        ? new LibraryRows(rows, firstLine + rows.length, reference)
        : new LibraryRows(await parseTidied(reference()), reference().nextLine, reference);
    },
  };
}
