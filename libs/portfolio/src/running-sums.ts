/*
 * A ledger with a running balance is summed by `BalanceKey`, with no filter, since its check needs
 * every row. The query's filters are then applied to those sums, so one pass serves both.
 */
import {
  Balances,
  type BalanceReducer,
  type PartialBalances,
  type PeriodAt,
  type Reduction,
} from '@ledgerfold/balance-reducer';
import { parseBalanceKey, type LedgerPlan } from '@ledgerfold/ledger';
import type { Query } from './ledger-reducer.js';

type TokenSum = PartialBalances[number][1][number];

const AFTER_CUTOFF = 'after the cut-off';

const allTime: PeriodAt = () => ({ label: '', start: -Infinity, end: Infinity });

export function hasRunningBalance({ balances = [] }: LedgerPlan): boolean {
  return balances.length > 0;
}

/** Makes the time from the cut-off onwards a period of its own. */
export function periodsWithCutoff({ before }: Query, periodAt?: PeriodAt): PeriodAt | undefined {
  if (before === undefined) return periodAt;
  return (time) => {
    if (time >= before) return { label: AFTER_CUTOFF, start: before, end: Infinity };
    const period = (periodAt ?? allTime)(time);
    return { ...period, end: Math.min(period.end, before) };
  };
}

/** Takes a reducer's sums by key, as those that the query wants and those that the check wants. */
export function takeRunningSums(
  reducer: BalanceReducer,
  { tokens }: Query,
): Reduction & { running: PartialBalances } {
  const { balances: byKey, ...times } = reducer.take();
  const wanted = tokens && new Set(tokens);
  const forQuery = ([name, ...sum]: TokenSum): TokenSum[] => {
    const { token, isLeftOut } = parseBalanceKey(name);
    return isLeftOut || wanted?.has(token) === false ? [] : [[token, ...sum]];
  };
  const running = new Balances();
  running.merge(byKey.map(([, sums]) => ['', sums]));
  return {
    ...times,
    balances: byKey
      .filter(([period]) => period !== AFTER_CUTOFF)
      .map(([period, sums]) => [period, sums.flatMap(forQuery)]),
    running: running.toPartial(),
  };
}
