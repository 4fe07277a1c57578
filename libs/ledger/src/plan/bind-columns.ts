import { cellText } from '@ledgerfold/cells';
import { normalToken } from '@ledgerfold/core';
import type { TokenNames } from '../fields/token.js';
import { normalWord } from '../fields/word.js';
import type { Header } from '../layout/header.js';
import type { Layout, PostingLayout } from '../layout/layout.js';
import type { ColumnPlan, PostingPlan } from './plan.js';

export function bindColumns(layout: Layout, header: Header, signed = false): ColumnPlan {
  const bindDirection = (direction: PostingLayout['direction']): PostingPlan['direction'] => {
    if (typeof direction === 'string') return direction;
    return signed ? 'signed' : { ...direction, column: header.positionOf(direction.column) };
  };
  const { time, postings, leaveOut = [] } = layout;
  return {
    timeColumn: header.positionOf(time.column),
    ...(time.clockColumn && { clockColumn: header.positionOf(time.clockColumn) }),
    postings: postings.map(({ token, amount, direction, fee, optional = false }) => ({
      token: header.positionOf(token),
      amount: header.positionOf(amount),
      direction: bindDirection(direction),
      ...(fee && { fee: header.positionOf(fee) }),
      optional,
    })),
    leaveOut: leaveOut.map(({ column, is }) => ({
      column: header.positionOf(column),
      is: is.map(normalWord),
    })),
  };
}

export function tokenNamesOf({ aliases = {}, suffixes = [] }: Layout): TokenNames {
  return {
    aliases: Object.entries(aliases).map(([from, to]) => [normalToken(from), normalToken(to)]),
    suffixes: suffixes.map(normalToken).sort((a, b) => b.length - a.length),
  };
}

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
