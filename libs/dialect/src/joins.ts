/* Recognises the top of a file where it comes again, because files were joined. */
import type { Dialect } from '@ledgerfold/core';
import { areEqual, filled, headsFigures, isText } from './cells.js';
import { readSepLine } from './delimiter.js';
import { ROWS_COMPARED, ROWS_SEARCHED } from './find-header.js';
import type { Table, Title } from './find-table.js';
import { sampleRows } from './sample.js';

/** A table as `findTable` and `openCsv` both give it. */
export interface TableHead extends Pick<
  Table,
  'dialect' | 'header' | 'writtenHeader' | 'headerLine' | 'sample'
> {
  readonly titles?: readonly Title[];
}

/** What a later file's top is recognised by, as plain JSON. */
export interface Top {
  readonly dialect: Dialect;
  readonly header: readonly string[];
  /** Whether no row of data could equal the header, as one may in a list of words or numbers. */
  readonly isDistinct: boolean;
}

/** What a row may be, as part of a later file's top. A `title` shares a word with the first file's. */
export type Part = 'header' | 'sep line' | 'title' | 'shaped like a title';

const BOM = '\ufeff';

export class Joins {
  readonly #dialect: Dialect;
  readonly #header: readonly string[];
  readonly #names: number;
  readonly #titles: readonly { readonly width: number; readonly cells: readonly string[] }[];
  readonly #isDistinct: boolean;

  constructor({ dialect, header, isDistinct }: Top, titles: readonly Title[] = []) {
    this.#dialect = dialect;
    this.#header = header;
    this.#names = filled(header).length;
    this.#titles = titles
      .filter(({ looksLikeData }) => !looksLikeData)
      .map(({ fields }) => ({ width: fields.length, cells: filled(fields) }))
      .slice(-ROWS_SEARCHED);
    this.#isDistinct = isDistinct;
  }

  /** How many titles a later file may have: as many as the first. */
  get titleCount(): number {
    return this.#titles.length;
  }

  /** A malformed row has no fields. `textOf` gives the row as it is written. */
  partOf(fields: readonly string[], textOf: () => string): Part | undefined {
    const beginsFile = fields[0]?.startsWith(BOM) ?? false;
    const row = beginsFile ? this.#fieldsOf(textOf().slice(BOM.length)) : fields;
    const isHeader = row[0] === this.#header[0] && areEqual(row, this.#header);
    if (isHeader && (beginsFile || this.#isDistinct)) return 'header';
    if (/^sep=/i.test(row[0] ?? '') && readSepLine(Buffer.from(textOf().replace(BOM, '')))) {
      return 'sep line';
    }
    if (this.#titles.length === 0) return undefined;
    return beginsFile ? 'title' : this.#titlePartOf(row);
  }

  /** A title's words change from file to file, but its shape or its label stays. */
  #titlePartOf(row: readonly string[]): Part | undefined {
    const cells = filled(row);
    const alike = this.#titles.filter(
      (title) => title.width === row.length && title.cells.length === cells.length,
    );
    if (alike.some((title) => title.cells[0] === cells[0])) return 'title';
    if (alike.length === 0 || cells.length >= this.#names) return undefined;
    const words = cells[0]!.split(' ');
    if (alike.some((title) => words.some((word) => title.cells[0]!.split(' ').includes(word)))) {
      return 'title';
    }
    const isShaped = alike.some((title) => isText(title.cells[0]!) === isText(cells[0]!));
    return isShaped ? 'shaped like a title' : undefined;
  }

  /** Parses a row again, since a byte-order mark keeps a quote from opening the first field. */
  #fieldsOf(text: string): readonly string[] {
    const head = { bytes: Buffer.from(text), isWhole: true };
    const [row] = sampleRows(head, this.#dialect, { offset: 0, line: 1 });
    return row?.fields ?? [];
  }
}

export function topOf(table: TableHead): Top {
  const { dialect } = table;
  const header = table.writtenHeader ?? table.header ?? [];
  const names = filled(header);
  const isDistinct = names.length > 1 ? names.some(isText) : headsFigures(header, firstRows(table));
  return { dialect, header, isDistinct };
}

function firstRows(table: TableHead): string[][] {
  const rows: string[][] = [];
  for (const { fields } of table.sample()) if (rows.push(fields) === ROWS_COMPARED) break;
  return rows;
}
