/*
 * A row with too few fields may have left off empty cells. It may also have been cut off, or have
 * lost a cell in the middle, and then it would be misread, so it needs evidence.
 */
import type { Fault, RowBatch } from '@ledgerfold/core';
import type { Notice } from '@ledgerfold/dialect';
import type { RowShape } from '../plan/plan.js';
import { hasLineEnding } from './batch.js';
import { kindOfCell } from './cell-kinds.js';

type Fields = readonly string[];

/** The fewest fields that a row which counts can have. */
export function leastWidthOf({ width, leastWidth, loneShortRow }: RowShape): number {
  return leastWidth ?? (loneShortRow ? loneShortRow.column + 1 : width);
}

/** Whether a row is short, with each cell that is read in its own column. */
export function isShortRow(fields: Fields, shape: RowShape): boolean {
  if (fields.length >= shape.width || fields.length < leastWidthOf(shape)) return false;
  const lone = shape.loneShortRow;
  return !lone || lone.kinds.includes(kindOfCell(fields[lone.column]!));
}

/** A short row was not cut off if other rows are short too, or if its line ends. */
export function isWholeShortRow(
  fields: Fields,
  shape: RowShape,
  rows: RowBatch,
  row: number,
): boolean {
  return isShortRow(fields, shape) && (!shape.loneShortRow || hasLineEnding(rows, row));
}

/** Gives a remedy of its own to a row that has all the cells that are read, but no evidence. */
export function explainShortRow(fault: Fault, fields: Fields, shape: RowShape): Fault {
  const isTooShort = fault.code === 'ROW_FIELD_COUNT' && fields.length < shape.width;
  if (!isTooShort || fields.length < leastWidthOf(shape)) return fault;
  const remedy =
    'It may have been cut off, or have lost a cell. If only empty cells are missing at its end, add their separators.';
  return { ...fault, remedy };
}

export function loneShortRow(count: number, width: number, line: number): Notice {
  const text = `this row has ${count} of ${width} fields, and is counted as if the last were empty`;
  return { kind: 'short row', line, text };
}
