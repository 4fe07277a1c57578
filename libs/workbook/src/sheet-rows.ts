/* Reads a worksheet's XML into rows of text. */
import { LedgerfoldError, LIMITS, quoted } from '@ledgerfold/core';
import { cellText, type CellContext, type StoredCell } from './cells.js';
import { assertWithin, damaged } from './errors.js';
import type { WorkbookParts } from './parts.js';
import { StringCollector } from './text.js';
import { parseInSteps, type Attributes, type XmlHandler } from './xml.js';

/** A row with at least one value. */
export interface Row {
  /** Counted from 1. */
  readonly number: number;
  /** Ends at the last value, and has holes for the empty cells before it. */
  readonly cells: readonly (string | undefined)[];
  /** The length of all its values together. */
  readonly characters: number;
}

export interface Rows {
  readonly rows: readonly Row[];
  /** How many columns the sheet says that it uses, which may be wrong, or 0. */
  readonly declaredWidth: number;
}

const CELL_REFERENCE = /^\$?[A-Z]{1,3}\$?\d*$/i;
const LETTER_A = 0x61;
const LOWER_CASE = 0x20;

export async function* readRows(
  parts: WorkbookParts,
  part: string,
  context: CellContext,
): AsyncGenerator<Rows> {
  const handler = new SheetHandler(context);
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  for await (const _ of parseInSteps(parts, part, handler)) {
    yield { rows: handler.rows.splice(0), declaredWidth: handler.declaredWidth };
  }
}

class SheetHandler implements XmlHandler {
  readonly rows: Row[] = [];
  declaredWidth = 0;

  readonly #context: CellContext;
  readonly #inline = new StringCollector();
  #row = { number: 0, cells: [] as string[], characters: 0 };
  #isRowNumbered = false;
  #previousRow = 0;
  #column = 0;
  #cell: StoredCell | undefined;

  constructor(context: CellContext) {
    this.#context = context;
  }

  open(name: string, attributes: () => Attributes, parent: string): void {
    if (name === 'c' && parent === 'row') this.#openCell(attributes());
    else if (this.#cell && parent === 'c') {
      if (name === 'v') this.#cell.value = '';
      else if (name === 'f') this.#cell.hasFormula = true;
    } else if (name === 'row' && parent === 'sheetData') this.#openRow(attributes());
    else if (name === 'dimension') {
      this.declaredWidth = columnOf(attributes().ref?.split(':')[1] ?? '');
    }
  }

  text(text: string, element: string, parent: string): void {
    if (!this.#cell) return;
    if (element === 'v' && parent === 'c')
      assertWithin('cellCharacters', (this.#cell.value += text).length);
    else this.#inline.add(text, element, parent);
  }

  close(name: string, parent: string): void {
    if (this.#cell) {
      if (name === 'c') this.#closeCell(this.#cell);
      else if (name === 't') this.#inline.endRun();
      else if (name === 'is') this.#cell.inlineString = this.#inline.take();
    } else if (name === 'row' && parent === 'sheetData') this.#closeRow();
  }

  #openRow({ r }: Attributes): void {
    this.#row = { number: Number(r ?? this.#row.number + 1), cells: [], characters: 0 };
    this.#isRowNumbered = r !== undefined;
    this.#column = 0;
  }

  #openCell({ r, t = 'n', s = '0' }: Attributes): void {
    if (r !== undefined && !CELL_REFERENCE.test(r)) {
      throw damaged(`a cell in row ${this.#row.number} has the address ${quoted(r)}`);
    }
    if (r !== undefined && !this.#isRowNumbered) {
      this.#row.number = Number(/\d+/.exec(r)?.[0] ?? this.#row.number);
    }
    this.#column = r === undefined ? this.#column + 1 : columnOf(r);
    this.#cell = {
      type: t,
      style: Number(s),
      hasFormula: false,
      value: undefined,
      inlineString: undefined,
    };
  }

  #closeCell(cell: StoredCell): void {
    this.#cell = undefined;
    const text = cellText(cell, this.#context);
    if (text === '') return;
    const row = this.#row;
    if (text === undefined) throw damaged(`the text of ${this.#place()} is missing`);
    if (row.cells[this.#column - 1] !== undefined) throw damaged(`${this.#place()} has two values`);
    row.characters += text.length;
    if (this.#column > LIMITS.columns) throw tooWide(row.number);
    if (row.characters > LIMITS.recordBytes) throw tooLong(row.number);
    row.cells[this.#column - 1] = text;
  }

  #closeRow(): void {
    const { number, cells } = this.#row;
    if (cells.length === 0) return;
    if (!Number.isInteger(number) || number <= this.#previousRow) {
      throw damaged(`its rows are out of order after row ${this.#previousRow}`);
    }
    assertWithin('rows', number);
    this.#previousRow = number;
    this.rows.push(this.#row);
  }

  #place(): string {
    return `the cell in row ${this.#row.number}, column ${this.#column}`;
  }
}

/** The column of an address such as `AB12`, counted from 1. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = address.startsWith('$') ? 1 : 0; ; at++) {
    const letter = (address.charCodeAt(at) | LOWER_CASE) - LETTER_A;
    if (letter < 0 || letter >= 26) return column;
    column = column * 26 + letter + 1;
  }
}

function tooWide(row: number): LedgerfoldError {
  return new LedgerfoldError({
    code: 'LIMIT_COLUMNS',
    reason: `row ${row} has a value past the limit of ${LIMITS.columns.toLocaleString('en-US')} columns`,
    remedy: 'Delete the columns that are not part of the table.',
  });
}

function tooLong(row: number): LedgerfoldError {
  return new LedgerfoldError({
    code: 'LIMIT_RECORD_SIZE',
    reason: `row ${row} is longer than the limit of ${LIMITS.recordBytes / 2 ** 20} MiB`,
    remedy: 'Delete the columns that are not part of the table.',
  });
}
