import { LedgerfoldError } from '@ledgerfold/core';
import type { Family } from '@ledgerfold/layouts';
import { chooseLayout } from '../layout/choose-layout.js';
import { overrulesTypes } from '../layout/columns-read.js';
import { Header } from '../layout/header.js';
import type { Layout } from '../layout/layout.js';
import { USUAL_HEADER } from '../layout/usual.js';
import type { PlanOptions } from '../options.js';
import { withAdviceOnExport, withAdviceOnLayout } from './advice.js';
import { bindLayout, tokenNamesOf } from './bind-layout.js';
import { otherColumns } from './other-columns.js';
import { planAmounts } from './plan-amounts.js';
import { planRows } from './plan-rows.js';
import { planTimes } from './plan-times.js';
import { planWarnings } from './plan-warnings.js';
import type { LedgerPlan } from './plan.js';
import { statusRules } from './status.js';
import type { LedgerTable } from './table.js';
import { checkOtherLegs } from './unknown-export.js';
import { overruledTypeWarnings, unreadColumnWarnings } from './unread-columns.js';

export interface PlannedLedger {
  readonly plan: LedgerPlan;
  /** The layout that the plan was made from. */
  readonly layout?: Layout;
  /** Set for an export that is known by its header. */
  readonly family?: Family;
  /** Short descriptions of anything unusual, such as `Kraken ledger` and `decimal commas`. */
  readonly detected: string[];
  readonly warnings: string[];
  /** Gives the error of a bad row the remedy that suits this table, and returns any other as it is. */
  readonly advise?: (error: unknown) => unknown;
}

/** Decides once how all rows of a table are read. Throws if the first rows are ambiguous. */
export function planLedger(table: LedgerTable, options: PlanOptions = {}): PlannedLedger {
  const header = new Header(table.header ?? USUAL_HEADER, table.headerLine);
  const chosen = chooseLayout(header, table, options);
  const { layout, family, isUsers } = chosen;
  const signed = overrulesTypes(layout, options);
  const columns = bindLayout(layout, header, signed);
  const isUsualLedger = !isUsers && !family;
  const others = family ? [] : otherColumns(header, columns, layout);

  const { delimiter } = table.dialect;
  const { shape, rows, ...regular } = planRows(table, header, columns, family);
  const legs = isUsualLedger ? checkOtherLegs({ header, columns, others, rows }, signed) : [];
  const status = isUsualLedger ? statusRules(header, rows) : { rules: [], warnings: [] };

  const assumed = planWarnings(rows, columns);
  const times = planTimes(rows, { header, columns }, chosen, options);
  const tokens = tokenNamesOf(layout);
  const numbers = planAmounts(
    rows,
    { ...columns, tokens },
    {
      given: options.decimalMark,
      expected: layout.decimalMark,
      delimiter,
      isSheet: table.rowOf !== undefined,
    },
  );

  const plan: LedgerPlan = {
    version: 1,
    headerKeys: header.keys,
    ...shape,
    ...columns,
    leaveOut: [...columns.leaveOut, ...status.rules],
    ...assumed.plan,
    ...times.plan,
    numbers: numbers.form,
    tokens,
  };
  const detected = [
    family && !isUsers && layout.name,
    ...regular.detected,
    status.rules.length > 0 && 'a status column, whose failed rows are left out',
    ...[times, numbers].flatMap(({ detected }) => detected),
  ].filter((phrase) => typeof phrase === 'string');
  const warnings = [
    ...regular.warnings,
    ...(family ? [] : unreadColumnWarnings(header, plan, others)),
    ...legs,
    ...(signed ? overruledTypeWarnings(rows, header, layout, others) : []),
    ...[assumed, status, times, numbers].flatMap(({ warnings }) => warnings),
  ];
  const advise = (error: unknown): unknown => {
    if (!(error instanceof LedgerfoldError)) return error;
    return isUsualLedger
      ? withAdviceOnExport(error, { header, others })
      : withAdviceOnLayout(error, layout);
  };
  return { plan, layout, family, detected, warnings, advise };
}
