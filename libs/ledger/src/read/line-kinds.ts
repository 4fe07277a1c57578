/*
 * Tells totals and prose from a damaged transaction, among the lines that cannot be read as rows.
 * It needs only the columns, so it also serves while the forms of cells are still being weighed.
 */
import { cellText } from '@ledgerfold/cells';
import { LINE_BREAK } from '@ledgerfold/dialect';
import { wordsOfTypes } from '../fields/direction.js';
import { tokenColumnsOf } from '../fields/token-cell.js';
import { isErrorValue, normalWord } from '../fields/word.js';
import { columnKeys } from '../layout/header.js';
import { numberColumns, transactionColumns, typeColumns } from '../plan/columns.js';
import type { ColumnPlan } from '../plan/plan.js';
import { beginsTime, isNumber, isTime, kindOfCell, wordsOf } from './cell-kinds.js';
import {
  announcesTotals,
  isProse,
  isSentence,
  isStockLine,
  isTotalLabel,
  mentionsTotal,
} from './phrases.js';

/**
 * `totals` have a label, a `heading` announces them, and a `sum` has neither a label nor a token.
 * A `token sum` has no label either, so it may be a transaction whose time and type were merged with
 * the cells above. A `fragment` says too little to be judged alone, such as the last word of a
 * paragraph. A `doubtful` line may be what is left of a transaction, though a title can look the same.
 */
export type LineKind =
  'totals' | 'heading' | 'sum' | 'token sum' | 'text' | 'fragment' | 'doubtful';

type Cells = readonly string[];

/** It bounds the memory of the lines that are held, and the work on each. */
const LONGEST_LINE = 10_000;

const ID_KEY = /(?:id|hash|number)$|^(?:no|nr|#|)$/;

export class LineKinds {
  readonly #columns: ColumnPlan;
  readonly #headerKeys: readonly string[];
  readonly #numberColumns: readonly number[];
  readonly #tokenColumns: readonly number[];
  readonly #typeColumns: readonly number[];
  readonly #typeWords: readonly string[];
  readonly #readColumns: readonly number[];
  /** The table ends at the first column with no name, after those that are read. */
  readonly #tableWidth: number;

  constructor(columns: ColumnPlan, headerKeys: readonly string[]) {
    const types = columns.postings.flatMap(({ direction }) =>
      typeof direction === 'object' ? direction : [],
    );
    this.#columns = columns;
    this.#headerKeys = headerKeys;
    this.#numberColumns = numberColumns(columns);
    this.#tokenColumns = tokenColumnsOf(columns.postings);
    this.#typeColumns = typeColumns(columns);
    this.#typeWords = types.flatMap(wordsOfTypes).filter(Boolean);
    this.#readColumns = transactionColumns(columns);
    const last = Math.max(...this.#readColumns);
    this.#tableWidth = [...headerKeys, ''].indexOf('', last + 1);
  }

  /** Gives `undefined` for what is plainly a transaction. `isEnded` says that a line break follows. */
  kindOf(fields: Cells, isEnded: boolean): LineKind | undefined {
    if (this.#hasTimeAndAmount(fields) || fields.join().length > LONGEST_LINE) return undefined;
    const cells = rejoinProse(fields).map(cellText);
    if (this.#isAside(cells)) return isTotalLabel(cells[0]!) ? 'totals' : kindOfText(cells[0]!);
    if (this.#showsTransaction(cells) || this.#beginsHeader(cells)) return 'doubtful';
    if (isStockLine(cells[0]!) && !cells.some(isNumber)) return 'text';
    const time = cells[this.#columns.timeColumn] ?? '';
    if (!isTotalLabel(time) && beginsTime(time)) return 'doubtful';
    if (this.#beginsRow(cells)) return isEnded ? this.#kindOfRowStart(cells) : 'doubtful';
    if (this.#isTotals(cells)) return this.#kindOfTotals(cells);
    if (this.#fillsRow(cells) || cells.some(isErrorValue)) return 'doubtful';
    if (cells[this.#columns.timeColumn] === '' && this.#namesToken(cells)) return 'token sum';
    return cells.some((cell) => cell && isProse(cell) && !this.#beginsType(cell))
      ? kindOfText(cells.find(Boolean)!)
      : 'fragment';
  }

  /** Whether all of a line's text lies beside the table, so that it is no row wherever it is. */
  isBesideTable(fields: Cells): boolean {
    if (fields.slice(0, this.#tableWidth).some((field) => field.trim())) return false;
    return fields.join().length <= LONGEST_LINE && this.#isAside(fields.map(cellText));
  }

  /** Whether a transaction's cells are all empty, and the others do not look like one that has moved. */
  #isAside(cells: Cells): boolean {
    if (this.#readColumns.some((column) => cells[column] !== '')) return false;
    const filled = cells.filter(Boolean);
    const mayBeRow = filled.length > 2 && filled.some((cell) => this.#isType(cell) || isTime(cell));
    return !mayBeRow && !filled.some((cell) => this.#holdsRows(cell));
  }

  #hasTimeAndAmount(fields: Cells): boolean {
    const time = fields[this.#columns.timeColumn] ?? '';
    return (
      /\d{5}|\d\D+\d/.test(time) &&
      this.#numberColumns.some((column) => /^(?! )\D*\d/.test(fields[column] ?? '')) &&
      (/^\d/.test(time) || !mentionsTotal(time))
    );
  }

  #showsTransaction(cells: Cells): boolean {
    return cells.some((cell) => this.#isType(cell) || this.#holdsRows(cell));
  }

  /** A cell may hold whole rows, through a stray quote or because they have another separator. */
  #holdsRows(cell: string): boolean {
    return cell.split(LINE_BREAK).some((line) => this.#holdsRow(line));
  }

  #holdsRow(line: string): boolean {
    if (mentionsTotal(line) && !/[;\t|]|,\S/.test(line)) return false;
    const words = line.split(/[\s,;|"]+/);
    const hasType = words.some((word) => this.#isType(word));
    const isTerse = words.length <= 8 && words.filter((word) => /^[a-z]+$/.test(word)).length < 4;
    if (hasType && isTerse && words.some(isNumber)) return true;
    const parts = line.split(/,(?!\d{3}\b)|[;\t|]/).map((part) => part.replaceAll('"', ''));
    if (parts.length < 3 || !parts.some(isNumber)) return false;
    return hasType || !/[,;|] /.test(line) || parts.some((part) => kindOfCell(part) === 'code');
  }

  /** A file that ends within a repeated header has lost the rows below it. */
  #beginsHeader(cells: Cells): boolean {
    const keys = columnKeys(cells);
    return keys.length > 0 && this.#headerKeys.join().startsWith(keys.join());
  }

  /** Whether a row that was cut off before its time could have left these cells. */
  #beginsRow(cells: Cells): boolean {
    const last = cells.length - 1;
    const { timeColumn, postings } = this.#columns;
    if (last > timeColumn || (last === timeColumn && cells[last] !== '')) return false;
    const required = postings.flatMap((leg) => (leg.optional ? [] : [leg.token, leg.amount]));
    return cells.every((cell, column) => {
      if (this.#typeColumns.includes(column)) return column === last && this.#beginsType(cell);
      if (cell === '') return column === last || !required.includes(column);
      if (this.#numberColumns.includes(column)) return beginsAmount(cell);
      if (this.#tokenColumns.includes(column)) return mayBeToken(cell);
      return !ID_KEY.test(this.#headerKeys[column] ?? '') || !cell.includes(' ');
    });
  }

  /** With its line ending, the start of a row is more likely something else, if it reads so. */
  #kindOfRowStart(cells: Cells): LineKind {
    if (cells.some(isTotalLabel)) return 'totals';
    if (cells.length > 1) return 'doubtful';
    if (isSentence(cells[0]!)) return 'text';
    return wordsOf(cells[0]!).length > 1 ? 'fragment' : 'doubtful';
  }

  /** Totals have a label, or else lack more than a time: the type, or the token if there is none. */
  #isTotals(cells: Cells): boolean {
    const { timeColumn } = this.#columns;
    const isDated = cells.some(
      (cell, column) =>
        column !== timeColumn && !this.#numberColumns.includes(column) && isTime(cell),
    );
    const hasType = this.#typeColumns.some(
      (column) => cells[column] && !isTotalLabel(cells[column]),
    );
    if (isDated || (hasType && this.#hasPosting(cells))) return false;
    const time = cells[timeColumn] ?? '';
    if (mentionsTotal(time) && !isSentence(time)) return true;

    const texts = cells.filter((cell) => cell && !isNumber(cell) && !isErrorValue(cell));
    if (texts.some(isTotalLabel)) return texts.length <= 2;
    const hasNumberIn = (columns: readonly number[]): boolean =>
      columns.some((column) => isNumber(cells[column] ?? ''));
    const lacking = this.#typeColumns.length > 0 ? this.#typeColumns : this.#tokenColumns;
    return (
      texts.length <= (texts.some(mentionsTotal) ? 2 : 1) &&
      lacking.every((column) => cells[column] === '') &&
      hasNumberIn(this.#numberColumns) &&
      !hasNumberIn(this.#tokenColumns)
    );
  }

  /** A word such as `balance` in a longer text is a label only at the start, or in place of the time. */
  #kindOfTotals(cells: Cells): LineKind {
    const places = [cells.find(Boolean)!, cells[this.#columns.timeColumn] ?? ''];
    if (cells.some(isTotalLabel) || places.some(mentionsTotal)) return 'totals';
    return this.#namesToken(cells) ? 'token sum' : 'sum';
  }

  #namesToken(cells: Cells): boolean {
    return this.#columns.postings.some(
      ({ token, amount }) =>
        cells[token] && mayBeToken(cells[token]) && /\d/.test(cells[amount] ?? ''),
    );
  }

  /** Whether as many cells are filled as in a transaction that has lost one. */
  #fillsRow(cells: Cells): boolean {
    const filled = cells.filter(Boolean);
    const isWide = cells.length >= this.#headerKeys.length - 1;
    const hasFigure = filled.some((cell) => isNumber(cell) || (isWide && isTime(cell)));
    if (filled.length > 2) return hasFigure || this.#hasPosting(cells);
    const isTyped = this.#typeColumns.length > 0;
    return !isTyped && hasFigure && filled.length === 2 && filled.every(mayBeToken);
  }

  #hasPosting(cells: Cells): boolean {
    return this.#columns.postings.some(({ token, amount }) => cells[token] && cells[amount]);
  }

  #isType(text: string): boolean {
    return this.#typeWords.includes(normalWord(text));
  }

  #beginsType(text: string): boolean {
    const start = normalWord(text.replace(/^="?/, ''));
    return this.#typeWords.some((word) => word.startsWith(start));
  }
}

function kindOfText(start: string): LineKind {
  return announcesTotals(start) ? 'heading' : 'text';
}

/** Undoes the splitting of prose, in which a space follows each comma. */
function rejoinProse(fields: Cells): string[] {
  const cells: string[] = [];
  for (const field of fields) {
    const goesOn = /^ \S/.test(field) && cells.at(-1)?.trim();
    cells.push(goesOn ? `${cells.pop()},${field}` : field);
  }
  return cells;
}

/** A token may have several words, but not as a sentence has them. */
function mayBeToken(text: string): boolean {
  return text.split(' ').length < 3 || !/ [a-z]/.test(text);
}

/** An amount may have a unit, or a currency's letters. */
function beginsAmount(text: string): boolean {
  const words = wordsOf(text);
  return words.length <= 1 && words.every((word) => !/^[A-Z][a-z]{3}/.test(word));
}
