import type { Decimal } from '@ledgerfold/core';

/** `YYYY-MM-DD`. The price on a day is the close of that UTC day. */
export type Day = string;

export type PriceDay = Day | 'now';

/** Asks for the price of each token on each day. */
export interface PriceQuery {
  /** The tokens to price, with no duplicates and never the currency itself. */
  readonly tokens: readonly string[];
  readonly currency: string;
  /** The days in ascending order, with no duplicates and `'now'` last. */
  readonly days: readonly PriceDay[];
  readonly signal?: AbortSignal;
}

export interface Quote {
  readonly token: string;
  /** The day that was asked for. */
  readonly day: PriceDay;
  readonly price: Decimal;
  /** The day that the price is from, if it differs from `day`. */
  readonly priceDay?: PriceDay;
}

/** Why a token has no price. A source may also just leave the token out. */
export interface NoQuote {
  readonly token: string;
  /** If omitted, the reason applies to every day that has no answer of its own. */
  readonly day?: PriceDay;
  /** A clause that names no token or day, since warnings are grouped by it. */
  readonly reason: string;
}

export type Answer = Quote | NoQuote;

export interface PriceSource {
  readonly name: string;
  /** Yields answers in any order. If it throws, those already yielded are still used. */
  prices(query: PriceQuery): Iterable<Answer> | AsyncIterable<Answer>;
}
