import { weighAmounts, weighTimes, weighZone } from '@ledgerfold/cells';
import type { Dialect } from '@ledgerfold/core';
import { chooseLayout, isUsual } from '../layout/choose-layout.js';
import { Header } from '../layout/header.js';
import { USUAL_HEADER } from '../layout/usual.js';
import type { LedgerOptions } from '../options.js';
import { detectHashText, isMarked } from '../read/comments.js';
import { bindColumns, numberColumns, timeText, tokenNamesOf } from './bind-columns.js';
import { detectShape } from './detect-shape.js';
import type { LedgerPlan } from './plan.js';
import { cellsOf, replayable, rowsWhere, type SampleRow } from './sample.js';
import { statusRules } from './status.js';
import { hiddenRowWarnings, titleWarnings, type TitleRow } from './titles.js';
import {
  overruledTypeWarnings,
  unusedFeeWarnings,
  unusedStatusWarnings,
} from './unread-columns.js';
import { zoneColumnsOf } from './zone-columns.js';

/** The top of a table, as `openCsv` gives it. */
export interface LedgerTable {
  readonly dialect: Dialect;
  /** Without a header, the table has the four usual columns. */
  readonly header: readonly string[] | undefined;
  readonly headerLine: number;
  /** The rows above the header. */
  readonly titles?: readonly TitleRow[];
  /** The first data rows. They are read only as far as needed. */
  sample(): Iterable<SampleRow>;
}

export interface PlannedLedger {
  readonly plan: LedgerPlan;
  /** Short descriptions of anything unusual, such as `Kraken ledger` and `decimal commas`. */
  readonly detected: string[];
  readonly warnings: string[];
}

/** Decides once how all rows of a table are read. Throws if the first rows are ambiguous. */
export function planLedger(table: LedgerTable, options: LedgerOptions = {}): PlannedLedger {
  const header = new Header(table.header ?? USUAL_HEADER, table.headerLine);
  const layout = chooseLayout(header, options);
  const columns = bindColumns(layout, header, options.signed);
  const isUsersLayout = options.layout !== undefined;
  const isUsualLedger = !isUsersLayout && isUsual(layout);

  const { delimiter } = table.dialect;
  const sample = replayable(table.sample());
  const shape = detectShape(sample, header, numberColumns(columns), delimiter);
  const whole = rowsWhere(sample, ({ fields }) => fields.length === shape.width);
  const { isHashText, ...hashes } = detectHashText(whole, columns);
  const rows = rowsWhere(whole, ({ text }) => isHashText || !isMarked(text));
  const status = isUsualLedger ? statusRules(header, rows) : { rules: [], warnings: [] };

  const timeCells = cellsOf(rows, (fields) => [timeText(fields, columns)]);
  const times = weighTimes(timeCells, {
    given: options.dateFormat,
    expected: layout.time.format,
    isUsersLayout,
  });
  const { zoneColumn, ...names } = zoneColumnsOf(header, columns);
  const zone = weighZone(
    {
      ...names,
      headerLine: table.headerLine,
      times: timeCells,
      timeForm: times.form,
      zones: zoneColumn < 0 ? undefined : cellsOf(rows, (fields) => [fields[zoneColumn]!]),
    },
    { given: options.timeZone, expected: layout.time.zone, isUsersLayout },
  );
  const amountColumns = numberColumns(columns);
  const numbers = weighAmounts(
    cellsOf(rows, (fields) => amountColumns.map((column) => fields[column]!)),
    { given: options.decimalMark, delimiter },
  );

  const plan: LedgerPlan = {
    version: 1,
    headerKeys: header.keys,
    ...shape,
    ...columns,
    leaveOut: [...columns.leaveOut, ...status.rules],
    timeZone: zone.form.zone,
    ...(zone.form.readsColumn && { zoneColumn }),
    ...(isHashText && { isHashText }),
    times: times.form,
    numbers: numbers.form,
    tokens: tokenNamesOf(layout),
  };
  const detected = [
    !isUsersLayout && !isUsualLedger && layout.name,
    plan.emptyColumn !== undefined && 'trailing separators',
    status.rules.length > 0 && 'a status column, whose failed rows are left out',
    ...[times, zone, numbers].flatMap(({ detected }) => detected),
  ].filter((phrase) => typeof phrase === 'string');
  const warnings = [
    ...hiddenRowWarnings(
      [...(table.titles ?? []), { fields: header.names, line: table.headerLine }],
      delimiter,
    ),
    ...titleWarnings(table.titles ?? [], columns, rows),
    ...unusedFeeWarnings(header, columns),
    ...unusedStatusWarnings(header, plan),
    ...(options.signed ? overruledTypeWarnings(rows, header, layout) : []),
    ...[hashes, status, times, zone, numbers].flatMap(({ warnings }) => warnings),
  ];
  return { plan, detected, warnings };
}
