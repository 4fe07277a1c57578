import { Decimal, LedgerfoldError, normalToken } from '@ledgerfold/core';
import { Answers } from './answers.js';
import { hasClosed, isStale } from './days.js';
import type { PriceDay, PriceQuery, PriceSource } from './price-source.js';
import { isDoubtful, Warnings } from './warnings.js';

export interface Balance {
  /** As `normalToken` spells it. */
  token: string;
  balance: Decimal;
}

export interface Holding extends Balance {
  price: Decimal | null;
  /** Balance times price, with every digit. */
  value: Decimal | null;
  /** The day that the price is from. */
  priceDay: PriceDay | null;
}

export interface Snapshot {
  day: PriceDay;
  balances: readonly Balance[];
}

export interface Valuation {
  day: PriceDay;
  holdings: Holding[];
  /** Of the priced holdings; `null` if there are holdings and none is priced. */
  total: Decimal | null;
}

export interface ValuationOptions {
  /** With none, only the currency itself is priced. */
  source?: PriceSource;
  /** USD by default. */
  currency?: string;
  signal?: AbortSignal;
}

export interface ValuationReport {
  /** One for each snapshot, in their order. */
  valuations: Valuation[];
  /** One line for each cause, safe to print. */
  warnings: string[];
  /** Why the source gave up. The prices that it gave before then are used. */
  failure?: LedgerfoldError;
}

/** Values balances on their days. It rejects when aborted, but never for a failed source. */
export async function valueBalances(
  snapshots: Iterable<Snapshot>,
  { source, currency = 'USD', signal }: ValuationOptions = {},
): Promise<ValuationReport> {
  // A source is asked about them all at once. Without one, none need be kept.
  const toPrice = source && [...snapshots];
  const query = { ...wanted(toPrice ?? [], normalToken(currency)), signal };
  const answers = new Answers();
  const warnings = new Warnings();
  const failure = source && query.tokens.length > 0 ? await ask(source, query, answers) : undefined;
  signal?.throwIfAborted();
  // A source that failed may well have the prices that it did not get to.
  const unexplained = source && !failure ? `${source.name} has none` : undefined;

  const hold = ({ token, balance }: Balance, day: PriceDay): Holding => {
    const answer =
      token === query.currency ? { token, day, price: Decimal.ONE } : answers.get(token, day);
    if (answer && 'price' in answer) {
      const { price, priceDay = day } = answer;
      if (isStale(priceDay, day)) warnings.stale(token, day, priceDay);
      if (isDoubtful(answer) && balance.sign !== 0) warnings.doubtful(token, day, answer.doubt);
      return { token, balance, price, value: balance.times(price), priceDay };
    }
    const reason = answer?.reason ?? unexplained;
    if (reason) warnings.missing(token, day, reason);
    return { token, balance, price: null, value: null, priceDay: null };
  };

  const valuations = Array.from(toPrice ?? snapshots, ({ day, balances }) => {
    const holdings = balances.map((balance) => hold(balance, day));
    const isQuoted = holdings.some(({ token, price }) => price && token !== query.currency);
    if (isQuoted && day !== 'now' && !hasClosed(day)) warnings.unclosed(day);
    return { day, holdings, total: totalOf(holdings) };
  });
  return { valuations, warnings: warnings.list(), ...(failure && { failure }) };
}

function wanted(snapshots: readonly Snapshot[], currency: string): PriceQuery {
  const tokens = new Set<string>();
  const days = new Set<PriceDay>();
  for (const { day, balances } of snapshots) {
    for (const { token } of balances) {
      if (token === currency) continue;
      tokens.add(token);
      days.add(day);
    }
  }
  return { tokens: [...tokens], currency, days: [...days].sort() };
}

async function ask(
  source: PriceSource,
  query: PriceQuery,
  answers: Answers,
): Promise<LedgerfoldError | undefined> {
  try {
    await answers.collect(source.prices(query));
    return undefined;
  } catch (error) {
    if (error instanceof LedgerfoldError) return error;
    const fault = {
      code: 'PRICE_SOURCE_FAILED',
      reason: `${source.name} failed: ${error instanceof Error ? error.message : String(error)}`,
      remedy: 'Run again, or choose another price source.',
    };
    return new LedgerfoldError(fault, { cause: error });
  }
}

function totalOf(holdings: readonly Holding[]): Decimal | null {
  if (holdings.length > 0 && holdings.every(({ value }) => !value)) return null;
  return holdings.reduce((sum, { value }) => (value ? sum.plus(value) : sum), Decimal.ZERO);
}
