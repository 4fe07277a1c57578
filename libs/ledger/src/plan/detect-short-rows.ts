import type { Dialect } from '@ledgerfold/core';
import type { Header } from '../layout/header.js';
import { isNumber, kindOfCell, type CellKind } from '../read/cell-kinds.js';
import { isPlainlyMarked } from '../read/comments.js';
import { numberColumns, otherColumnsRead, transactionColumns, typeColumns } from './columns.js';
import { mayBeSplit } from './detect-shape.js';
import type { ColumnPlan, RowShape } from './plan.js';
import { untilSettled, type SampleRow } from './sample.js';
import { statusRules } from './status.js';
import { zoneColumnsOf } from './zone-columns.js';

type Fields = readonly string[];

/** How many short rows show that a file's writer leaves off empty cells. */
const USUAL_COUNT = 2;
/** More are needed where other rows end with an empty cell, as Excel's do in some blocks of rows. */
const USUAL_COUNT_AMONG_PADDED = 5;

/** Decides on what evidence a row may lack the last cells, which are not read. */
export function detectShortRows(
  sample: Iterable<SampleRow>,
  { header, columns, dialect }: { header: Header; columns: ColumnPlan; dialect: Dialect },
  width: number,
  areExpected: boolean,
): Pick<RowShape, 'leastWidth' | 'loneShortRow'> {
  const column = lastReadColumn(header, columns);
  if (column === width - 1) return {};
  const rows = [...untilSettled(sample)]
    .filter(({ fields }) => fields.length > column && fields.length <= width)
    .filter(({ text }) => !isPlainlyMarked(text))
    .map(({ fields }) => fields);
  const full = rows.filter((fields) => fields.length === width);

  const own = kindsIn(full.length > 0 ? full : rows, column);
  const short = rows.filter(
    (fields) => fields.length < width && own.includes(kindOfCell(fields[column]!)),
  );
  const isPadded = full.some((fields) => fields[header.keys.length - 1] === '');
  const usualCount = isPadded ? USUAL_COUNT_AMONG_PADDED : USUAL_COUNT;
  const isUsual = short.length >= (areExpected ? 1 : usualCount);
  const isSplit = (amount: number): boolean =>
    dialect.delimiter === ',' && seemsSplit(rows, amount);
  if (isUsual && !numberColumns(columns).some(isSplit)) return { leastWidth: column + 1 };

  // If a row has lost a cell, the next column's has moved into this one. None passes for a type.
  const isType = typeColumns(columns).includes(column);
  const rivals = isType || areExpected ? [] : kindsIn(rows, column + 1);
  return { loneShortRow: { column, kinds: own.filter((kind) => !rivals.includes(kind)) } };
}

function lastReadColumn(header: Header, columns: ColumnPlan): number {
  const last = Math.max(...transactionColumns(columns), ...otherColumnsRead(columns));
  if (last === header.keys.length - 1) return last;
  // Columns of statuses and zones count, though the rows may yet show that they are not read.
  const statuses = statusRules(header, []).rules.map(({ column }) => column);
  return Math.max(last, zoneColumnsOf(header, columns).zoneColumn, ...statuses);
}

function kindsIn(rows: readonly Fields[], column: number): CellKind[] {
  const texts = new Set(rows.map((fields) => fields[column] ?? ''));
  return [...new Set([...texts].map(kindOfCell))].filter((kind) => kind !== 'empty');
}

/** A short row with `1,000` or `0,5` out of quotes looks full, and gives the next column a number. */
function seemsSplit(rows: readonly Fields[], column: number): boolean {
  const suspects = rows.filter(
    (fields) => mayBeSplit(fields, column) || isNumber(fields[column + 1] ?? ''),
  );
  const isTypical = (fields: Fields): boolean =>
    /^\D*(?:0,|\d{1,3},\d{3}(?!\d))/.test(`${fields[column]},${fields[column + 1]}`);
  return suspects.every((fields) => mayBeSplit(fields, column)) && suspects.some(isTypical);
}
