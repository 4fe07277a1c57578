/* Which columns of a plan hold what. */
import { cellText } from '@ledgerfold/cells';
import type { ColumnPlan } from './plan.js';

export function numberColumns({ postings }: ColumnPlan): number[] {
  return postings.flatMap(({ amount, fee }) => (fee === undefined ? [amount] : [amount, fee]));
}

export function typeColumns({ postings }: ColumnPlan): number[] {
  return postings.flatMap(({ direction }) =>
    typeof direction === 'object' ? direction.column : [],
  );
}

/** The columns of a row's time, types, tokens and amounts. */
export function transactionColumns(columns: ColumnPlan): number[] {
  const { timeColumn, clockColumn = timeColumn, postings } = columns;
  const tokens = postings.map(({ token }) => token);
  return [timeColumn, clockColumn, ...tokens, ...typeColumns(columns), ...numberColumns(columns)];
}

/**
 * The columns that decide whether and how a row counts, or that are compared between rows. A wallet
 * is not one, since a row that leaves off an empty wallet is whole.
 */
export function otherColumnsRead(columns: ColumnPlan): number[] {
  const {
    postings,
    leaveOut,
    badRows = [],
    warnings = [],
    rule,
    idColumn,
    balances = [],
  } = columns;
  const conditions = [...postings, ...badRows, ...warnings].flatMap(({ when = [] }) => when);
  return [
    ...[...leaveOut, ...conditions, rule?.when].map((condition) => condition?.column),
    ...Object.values(rule?.reads ?? {}),
    ...balances.flatMap(({ token, amount }) => [token, amount]),
    idColumn,
  ].filter((column) => column !== undefined);
}

/** The text of a row's time, which may lie in two columns. A sheet may hold all of it in both. */
export function timeText(
  fields: readonly string[],
  { timeColumn, clockColumn }: Pick<ColumnPlan, 'timeColumn' | 'clockColumn'>,
): string {
  const time = fields[timeColumn]!;
  if (clockColumn === undefined) return time;
  const [date, clock] = [cellText(time), cellText(fields[clockColumn]!)];
  return date === clock ? date : `${date} ${clock}`;
}
