import type { Balance, Balances } from '@ledgerfold/balance-reducer';
import { addDays, lastDayOfPeriod, loadZone, periodAt, type Every } from '@ledgerfold/calendar';
import { LedgerfoldError } from '@ledgerfold/core';
import type { Snapshot, Valuation } from '@ledgerfold/price-enricher';
import { assertDays, endOfDay } from './days.js';
import type { Query } from './ledger-reducer.js';
import type { ReadOptions } from './options.js';
import { readLedgers } from './read-ledgers.js';
import { Tally } from './tally.js';
import { value, wantedTokens, type Report, type ValueOptions } from './valuation.js';

/** The limit on periods times tokens, since a whole history is held in memory. */
const MAX_BALANCES = 1_000_000;

/** Days are `YYYY-MM-DD`, in `timeZone`. */
export interface HistoryOptions extends ReadOptions, ValueOptions {
  /** Default: month. */
  readonly every?: Every;
  /** Starts with the period that holds this day. Earlier transactions still count. */
  readonly from?: string;
  /** Ends on this day, which cuts its period short. */
  readonly to?: string;
}

export interface History extends Report {
  /** Each entry equals the result of `portfolio` with `asOf` set to its day. */
  readonly periods: readonly Valuation[];
}

/** Balances and values at the end of each period from the first transaction to the last. */
export async function history(
  files: string | readonly string[],
  options: HistoryOptions = {},
): Promise<History> {
  const query = await queryOf(options);
  const tally = new Tally(undefined, assertBounded);
  const reading = { ...options, useIndex: false };
  const read = tally.report(await readLedgers([files].flat(), query, tally, reading));
  const { valuations, ...report } = await value(accumulate(tally.balances, options), read, options);
  return { periods: valuations, ...report };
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
function* accumulate(
  changes: Balances,
  { every = 'month', from, to }: HistoryOptions,
): Generator<Snapshot> {
  const active = changes.periods().filter((label) => label !== '');
  const firstDay = from ?? active[0] ?? to;
  if (firstDay === undefined) return;
  const lastDay = to ?? active.at(-1) ?? lastDayOfPeriod(firstDay, every);

  // Sorted by token. Snapshots share the balances that have not changed between them.
  let running: Balance[] = [];
  const enter = (period: string): void =>
    void (running = mergeBalances(running, changes.list(period)));
  enter('');
  let size = 0;
  for (
    let period = lastDayOfPeriod(firstDay, every);
    ;
    period = lastDayOfPeriod(addDays(period, 1), every)
  ) {
    enter(period);
    assertBounded((size += Math.max(running.length, 1)));
    yield { day: period < lastDay ? period : lastDay, balances: running };
    if (period >= lastDay) return;
  }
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
