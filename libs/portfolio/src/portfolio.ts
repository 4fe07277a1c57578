import { loadZone } from '@ledgerfold/calendar';
import { LedgerfoldError } from '@ledgerfold/core';
import { withStreamsHeld, type Source } from '@ledgerfold/source';
import type { Breakdown } from './breakdown.js';
import { assertDays, endOfDay } from './days.js';
import { detailsOf, type DetailOptions, type Details } from './details.js';
import type { ReadOptions } from './options.js';
import { readLedgers } from './read-ledgers.js';
import { Tally } from './tally.js';
import { value, wantedTokens, type Report, type ValueOptions } from './valuation.js';

/** Days are `YYYY-MM-DD`, in `timeZone`. */
export interface PortfolioOptions extends ReadOptions, ValueOptions, DetailOptions {
  /** Only transactions before this day begins, at current prices. */
  readonly before?: string;
  /** Only transactions through the end of this day, at its closing prices. */
  readonly asOf?: string;
  /** Another day to take the prices from, or `now`. */
  readonly priceDay?: string;
  /** Whether to use a ledger's index, where it has one. Default: true. */
  readonly useIndex?: boolean;
}

export interface Portfolio extends Breakdown, Report {
  /** Only transactions before this instant were counted. */
  readonly cutoff: Date | undefined;
  /** Set by `withDetails`. */
  readonly details?: Details;
}

/** The exact balance of each token in some ledgers, and its value. `-` is standard input. */
export function portfolio(
  files: Source | readonly Source[],
  options: PortfolioOptions = {},
): Promise<Portfolio> {
  return withStreamsHeld(files, (sources) => portfolioOf(sources, options));
}

async function portfolioOf(
  sources: readonly Source[],
  options: PortfolioOptions,
): Promise<Portfolio> {
  const day = options.priceDay ?? options.asOf ?? 'now';
  assertDays(options.before, options.asOf, day === 'now' ? undefined : day);
  const query = { before: await cutoffOf(options), tokens: wantedTokens(options) };

  const tally = new Tally({ by: options.by, withDetails: options.withDetails });
  const reading = { ...options, ignoresTimes: query.before === undefined };
  const { warnings, checks } = await readLedgers(sources, query, tally, reading);
  const read = tally.report(warnings);
  const accounts =
    tally.accounts && [...tally.accounts].map(([name, sums]) => ({ name, balances: sums.list() }));
  const { valuations, ...report } = await value(
    [{ day, balances: tally.balances.list(), accounts }],
    read,
    tally.tokens,
    options,
  );
  const cutoff = query.before === undefined ? undefined : new Date(query.before);
  return { ...valuations[0]!, ...report, cutoff, ...detailsOf(tally, valuations[0], checks) };
}

async function cutoffOf({ before, asOf, timeZone }: PortfolioOptions): Promise<number | undefined> {
  if (before !== undefined && asOf !== undefined) {
    throw new LedgerfoldError({
      code: 'USAGE_CONFLICT',
      reason: 'two cut-offs were given',
      remedy: 'Pass --date to stop before a day, or --as-of to include it.',
    });
  }
  const zone = await loadZone(timeZone);
  if (before !== undefined) return zone.startOfDay(before);
  return asOf === undefined ? undefined : endOfDay(asOf, zone);
}
