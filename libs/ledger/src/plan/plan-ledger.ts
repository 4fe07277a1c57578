import { LedgerfoldError, quoted, type Dialect } from '@ledgerfold/core';
import { DATE_FORMAT_EXAMPLES, parseDateFormat, patternOf } from '../fields/date-format.js';
import type { TimeForm } from '../fields/time.js';
import { chooseLayout, isUsual } from '../layout/choose-layout.js';
import { Header } from '../layout/header.js';
import { USUAL_HEADER } from '../layouts/usual.js';
import type { LedgerOptions } from '../options.js';
import { bindColumns, numberColumns, tokenNamesOf } from './bind-columns.js';
import { detectNumbers } from './detect-numbers.js';
import { detectShape } from './detect-shape.js';
import { detectTimes } from './detect-times.js';
import type { LedgerPlan } from './plan.js';
import { replayable, type SampleRow } from './sample.js';
import {
  overruledTypeWarnings,
  unusedFeeWarnings,
  unusedStatusWarnings,
} from './unread-columns.js';

/** The top of a table, as `openCsv` gives it. */
export interface LedgerTable {
  readonly dialect: Dialect;
  /** Without a header, the table has the four usual columns. */
  readonly header: readonly string[] | undefined;
  readonly headerLine: number;
  /** The first data rows. They are read only as far as needed. */
  sample(): Iterable<SampleRow>;
}

export interface PlannedLedger {
  readonly plan: LedgerPlan;
  /** Short descriptions of anything unusual, such as `Kraken ledger` and `decimal commas`. */
  readonly detected: string[];
  readonly warnings: string[];
}

/** A column named like `UTC_Time` or `Date (UTC)`. */
const UTC_KEY = /^utc\p{L}|utc$/u;

/** Decides once how all rows of a table are read. Throws if the first rows are ambiguous. */
export function planLedger(table: LedgerTable, options: LedgerOptions = {}): PlannedLedger {
  const askedTimes = timeFormOf(options.dateFormat);
  const header = new Header(table.header ?? USUAL_HEADER, table.headerLine);
  const layout = chooseLayout(header, options);
  const layoutTimes = timeFormOf(layout.time.format);
  const columns = bindColumns(layout, header, options.signed);

  const { delimiter } = table.dialect;
  const sample = replayable(table.sample());
  const shape = detectShape(sample(), header, numberColumns(columns), delimiter);
  function* rows(): Generator<SampleRow> {
    for (const row of sample()) if (row.fields.length === shape.width) yield row;
  }
  const givenTimes = { ...layoutTimes, ...askedTimes };
  const times = detectTimes(rows(), columns, givenTimes);
  const numbers = options.decimalMark
    ? { mark: options.decimalMark }
    : detectNumbers(rows(), numberColumns(columns), delimiter);

  const isUtc = [columns.timeColumn, columns.clockColumn].some(
    (column) => column !== undefined && UTC_KEY.test(header.keys[column]!),
  );
  const plan: LedgerPlan = {
    version: 1,
    headerKeys: header.keys,
    ...shape,
    ...columns,
    timeZone: layout.time.zone ?? (isUtc ? 'UTC' : (options.timeZone ?? 'UTC')),
    times: times.form,
    numbers,
    tokens: tokenNamesOf(layout),
  };
  const detected = [
    !options.layout && !isUsual(layout) && layout.name,
    plan.emptyColumn !== undefined && 'trailing separators',
    !givenTimes.date && plan.times.date && `dates as ${patternOf(plan.times.date)}`,
    ...(plan.times.unitsSeen ?? []).map((unit) => unit !== 'seconds' && `times in ${unit}`),
    !options.decimalMark && numbers.mark === ',' && 'decimal commas',
  ].filter((phrase) => typeof phrase === 'string');
  const warnings = [
    ...unusedFeeWarnings(header, columns),
    ...unusedStatusWarnings(header, columns),
    ...(options.signed ? overruledTypeWarnings(rows(), header, layout) : []),
    ...overriddenFormatWarnings(layoutTimes, askedTimes),
    ...times.warnings,
  ];
  return { plan, detected, warnings };
}

function timeFormOf(dateFormat: string | undefined): TimeForm {
  if (dateFormat === undefined) return {};
  const form = parseDateFormat(dateFormat);
  if (form) return form;
  throw new LedgerfoldError({
    code: 'USAGE_DATE_FORMAT',
    reason: `${quoted(dateFormat)} is not a date format`,
    remedy: `Give --date-format ${DATE_FORMAT_EXAMPLES}.`,
  });
}

/** Warns because `--date-format` applies to every file, and may have been meant for another. */
function overriddenFormatWarnings({ date: own }: TimeForm, { date: asked }: TimeForm): string[] {
  if (!own || !asked || own.order === asked.order) return [];
  return [`dates are read as ${patternOf(asked)}, though this export writes ${patternOf(own)}`];
}
