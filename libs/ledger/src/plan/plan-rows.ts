import type { Family } from '@ledgerfold/layouts';
import type { Header } from '../layout/header.js';
import { detectHashText, isMarked } from '../read/comments.js';
import { LineKinds } from '../read/line-kinds.js';
import { isShortRow } from '../read/short-rows.js';
import { numberColumns } from './columns.js';
import { detectAmountEnding } from './detect-amount-ending.js';
import { detectShape, detectSheetShape } from './detect-shape.js';
import { detectShortRows } from './detect-short-rows.js';
import type { ColumnPlan, RowShape } from './plan.js';
import { paddedRows, replayable, rowsWhere, type SampleRow } from './sample.js';
import type { LedgerTable } from './table.js';
import { hiddenRowWarnings, titleWarnings } from './titles.js';

interface PlannedRows {
  readonly shape: RowShape;
  /** The first rows that have that shape, and so are evidence for the forms of cells. */
  readonly rows: Iterable<SampleRow>;
  readonly detected: readonly string[];
  readonly warnings: readonly string[];
}

/** Bounds the work of planning a file that is mostly prose. */
const MAX_NON_ROWS = 2000;

/** Decides which lines of a table are its rows. */
export function planRows(
  table: LedgerTable,
  header: Header,
  columns: ColumnPlan,
  family?: Family,
): PlannedRows {
  const { dialect, titles = [], headerLine } = table;
  const sample = replayable(withoutNonRows(table.sample(), new LineKinds(columns, header.keys)));
  const isSheet = table.rowOf !== undefined;
  // A known export quotes any comma in an amount, so `2,0` there is two cells.
  const splittable = family ? [] : numberColumns(columns);
  const full = isSheet
    ? detectSheetShape(sample, header, splittable)
    : detectShape(sample, header, splittable, dialect.delimiter);
  const shape = {
    ...full,
    ...detectShortRows(
      sample,
      { header, columns, dialect },
      full.width,
      family?.hasShortRows ?? false,
    ),
  };
  const whole = paddedRows(
    rowsWhere(sample, ({ fields }) => fields.length === shape.width || isShortRow(fields, shape)),
    shape.width,
  );
  const { isHashText, ...hashes } = detectHashText(whole, columns);
  const rows = rowsWhere(whole, ({ text }) => isHashText || !isMarked(text));
  const top = [...titles, { fields: header.names, line: headerLine }];
  return {
    shape: {
      ...shape,
      ...detectAmountEnding(rows, columns, shape),
      ...(isHashText && { isHashText }),
    },
    rows,
    detected: [
      ...(isSheet || shape.emptyColumn === undefined ? [] : ['trailing separators']),
      ...(shape.leastWidth === undefined ? [] : ['rows that leave off their last empty cells']),
    ],
    warnings: [
      ...hiddenRowWarnings(top, dialect.delimiter),
      ...titleWarnings(titles, columns, rows),
      ...hashes.warnings,
    ],
  };
}

function* withoutNonRows(rows: Iterable<SampleRow>, kinds: LineKinds): Generator<SampleRow> {
  let dropped = 0;
  for (const row of rows) {
    const kind = dropped < MAX_NON_ROWS ? kinds.kindOf(row.fields, true) : undefined;
    if (kind === undefined || kind === 'doubtful') yield row;
    else dropped++;
  }
}
