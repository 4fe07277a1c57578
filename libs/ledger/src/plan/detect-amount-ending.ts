import { endsWithUnit, fractionOf } from '../read/last-row.js';
import { numberColumns } from './columns.js';
import type { ColumnPlan, RowShape } from './plan.js';
import { untilSettled, type SampleRow } from './sample.js';

/** Finds what would show that a last row was cut off within its amount. */
export function detectAmountEnding(
  rows: Iterable<SampleRow>,
  columns: ColumnPlan,
  { width, leastWidth }: RowShape,
): Pick<RowShape, 'amountEnding'> {
  const column = (leastWidth ?? width) - 1;
  if (!numberColumns(columns).includes(column)) return {};
  // The last of the sample may be the row in doubt.
  const amounts = [...untilSettled(rows)].slice(0, -1).map(({ fields }) => fields[column]!);
  if (amounts.length === 0) return {};
  if (amounts.every(endsWithUnit)) return { amountEnding: { column, hasUnit: true } };

  // Decimals are weak evidence, so they count only against a row that lacks cells too.
  if (leastWidth === undefined || amounts.length < 2) return {};
  const [fraction, ...others] = new Set(amounts.map(fractionOf));
  return fraction && others.length === 0 ? { amountEnding: { column, fraction } } : {};
}
