/* Reads the numbers of any table by the rules that a ledger's amounts have. */
import {
  cellText,
  readAmount,
  Refusal,
  weighAmounts,
  type Cell,
  type NumberForm,
} from '@ledgerfold/cells';
import { LedgerfoldError, quoted, type Decimal } from '@ledgerfold/core';
import type { Table } from './table.js';

/** Whole numbers settle nothing, and a search of the whole sample would delay the first row. */
const USUAL_SAMPLE_ROWS = 1000;

/** Any double can be written with it. No amount is so small, but a probability may be. */
const MAX_EXPONENT = 324;

/** The cells of some columns in the first rows, without the empty ones. */
export function sampleCells(
  table: Table,
  columns: readonly number[],
  rows = Infinity,
): Iterable<Cell> {
  return {
    *[Symbol.iterator]() {
      let count = 0;
      for (const { fields, line, text } of table.input.sample()) {
        if (++count > rows) return;
        if (fields.length !== table.rows.shape.width) continue;
        for (const column of columns) {
          const value = cellText(fields[column]!);
          if (value !== '') yield { value, place: { line, text } };
        }
      }
    },
  };
}

/** Finds the decimal mark that some columns share. */
export function numberFormOf(table: Table, columns: readonly number[]): NumberForm {
  const { decimalMark: given } = table.options;
  // A sheet's numbers are written with a point, which says nothing of a text such as `1,250`.
  if (columns.length === 0 || (table.input.rowOf && !given)) return { mark: '.', isAssumed: true };
  const others = [...table.keys.keys()].filter((column) => !columns.includes(column));
  const weigh = (rows?: number): ReturnType<typeof weighAmounts> =>
    weighAmounts(sampleCells(table, columns, rows), {
      given,
      delimiter: table.input.dialect.delimiter,
      neighbours: sampleCells(table, others, USUAL_SAMPLE_ROWS),
    });
  const { form, detected, warnings } = settled(() => weigh(USUAL_SAMPLE_ROWS)) ?? weigh();
  table.noteDetected(detected);
  table.warn(warnings);
  return form;
}

function settled(
  weigh: () => ReturnType<typeof weighAmounts>,
): ReturnType<typeof weigh> | undefined {
  try {
    const finding = weigh();
    return finding.form.mark && finding;
  } catch (error) {
    if (error instanceof LedgerfoldError) return undefined;
    throw error;
  }
}

export function isEmpty(field: string): boolean {
  return cellText(field) === '';
}

export function readNumber(field: string, form: NumberForm): Decimal | Refusal {
  const number = readAmount(field, form, MAX_EXPONENT);
  if (!(number instanceof Refusal) || number.fault.code !== 'ROW_BAD_AMOUNT') return number;
  return new Refusal({ code: 'ROW_BAD_NUMBER', reason: `${quoted(field)} is not a number` });
}

/** Says in which column a cell was refused. */
export function inColumn(name: string, { fault }: Refusal): Refusal['fault'] {
  return { ...fault, reason: `in the column ${quoted(name)}, ${fault.reason}` };
}
