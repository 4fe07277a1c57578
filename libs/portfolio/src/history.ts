import type { Balance, Balances } from '@ledgerfold/balance-reducer';
import { addDays, lastDayOfPeriod, loadZone, periodAt, type Every } from '@ledgerfold/calendar';
import { LedgerfoldError } from '@ledgerfold/core';
import { withStreamsHeld, type Source } from '@ledgerfold/source';
import type { AccountsSnapshot, Breakdown } from './breakdown.js';
import { assertDays, endOfDay } from './days.js';
import { detailsOf, type DetailOptions, type Details } from './details.js';
import type { Query } from './ledger-reducer.js';
import type { ReadOptions } from './options.js';
import { readLedgers } from './read-ledgers.js';
import { Tally } from './tally.js';
import { value, wantedTokens, type Report, type ValueOptions } from './valuation.js';

/** The limit on periods times tokens, since a whole history is held in memory. */
const MAX_BALANCES = 1_000_000;

/** Days are `YYYY-MM-DD`, in `timeZone`. */
export interface HistoryOptions extends ReadOptions, ValueOptions, DetailOptions {
  /** Default: month. */
  readonly every?: Every;
  /** Starts with the period that holds this day. Earlier transactions still count. */
  readonly from?: string;
  /** Ends on this day, which cuts its period short. */
  readonly to?: string;
}

export interface History extends Report {
  /** Each entry equals the result of `portfolio` with `asOf` set to its day. */
  readonly periods: readonly Breakdown[];
  /** Set by `withDetails`. */
  readonly details?: Details;
}

/** Balances and values at the end of each period from the first transaction to the last. */
export function history(
  files: Source | readonly Source[],
  options: HistoryOptions = {},
): Promise<History> {
  return withStreamsHeld(files, (sources) => historyOf(sources, options));
}

async function historyOf(sources: readonly Source[], options: HistoryOptions): Promise<History> {
  const query = await queryOf(options);
  const tally = new Tally({
    by: options.by,
    withDetails: options.withDetails,
    checkSize: assertBounded,
  });
  const reading = { ...options, useIndex: false };
  const { warnings, checks } = await readLedgers(sources, query, tally, reading);
  const read = tally.report(warnings);
  const snapshots = accumulate(tally, options);
  const { valuations, ...report } = await value(snapshots, read, tally.tokens, options);
  return { periods: valuations, ...report, ...detailsOf(tally, valuations.at(-1), checks) };
}

async function queryOf(options: HistoryOptions): Promise<Query> {
  const { every = 'month', from, to, timeZone = 'UTC' } = options;
  assertDays(from, to);
  if (from !== undefined && to !== undefined && from > to) {
    throw new LedgerfoldError({
      code: 'USAGE_CONFLICT',
      reason: `the history would start on ${from}, after its end on ${to}`,
      remedy: 'Swap --from and --to.',
    });
  }
  const zone = await loadZone(timeZone);
  const since = from === undefined ? undefined : periodAt(zone.startOfDay(from), every, zone).start;
  const before = to === undefined ? undefined : endOfDay(to, zone);
  return { before, tokens: wantedTokens(options), periods: { every, timeZone, since } };
}

/** Turns the change within each period into the balances at its end. */
function* accumulate(tally: Tally, options: HistoryOptions): Generator<AccountsSnapshot> {
  const total = runningBalances(tally.balances);
  const running =
    tally.accounts &&
    [...tally.accounts].map(([name, changes]) => ({ name, after: runningBalances(changes) }));
  let size = 0;
  for (const { period, day } of periodsOf(tally.balances, options)) {
    const balances = total(period);
    const accounts = running
      ?.map(({ name, after }) => ({ name, balances: after(period) }))
      .filter(({ balances }) => balances.length > 0);
    size += Math.max(balances.length, 1);
    for (const account of accounts ?? []) size += account.balances.length;
    assertBounded(size);
    yield { day, balances, accounts };
  }
}

/** Each period's label, and the day on which it ends in this history. */
function* periodsOf(
  changes: Balances,
  { every = 'month', from, to }: HistoryOptions,
): Generator<{ period: string; day: string }> {
  const active = changes.periods().filter((label) => label !== '');
  const firstDay = from ?? active[0] ?? to;
  if (firstDay === undefined) return;
  const lastDay = to ?? active.at(-1) ?? lastDayOfPeriod(firstDay, every);
  let period = lastDayOfPeriod(firstDay, every);
  for (; period < lastDay; period = lastDayOfPeriod(addDays(period, 1), every)) {
    yield { period, day: period };
  }
  yield { period, day: lastDay };
}

/** Gives the balances after each period in turn, sorted by token. Unchanged ones are shared. */
function runningBalances(changes: Balances): (period: string) => Balance[] {
  let running = changes.list('');
  return (period) => (running = mergeBalances(running, changes.list(period)));
}

/** Merges two lists that are sorted by token. */
function mergeBalances(balances: readonly Balance[], changes: readonly Balance[]): Balance[] {
  const sums = balances.slice();
  let at = 0;
  changes.forEach((change) => {
    const { token, balance } = change;
    while (at < sums.length && sums[at]!.token < token) at++;
    if (sums[at]?.token === token) sums[at] = { token, balance: sums[at]!.balance.plus(balance) };
    else sums.splice(at, 0, change);
  });
  return sums;
}

function assertBounded(balances: number): void {
  if (balances <= MAX_BALANCES) return;
  throw new LedgerfoldError({
    code: 'LIMIT_HISTORY_SIZE',
    reason: `this history has more than the limit of ${MAX_BALANCES} balances`,
    remedy: 'Narrow it with --every, --from, --to or --token.',
  });
}
