import { LedgerfoldError, type Place } from '@ledgerfold/core';
import type { WrittenAmount } from './amounts.js';

/** One price from a file, with its fields not yet parsed. */
export interface PriceLine extends WrittenAmount {
  readonly date: string;
  readonly base: string;
  readonly quote: string;
  /** With the next field, the amount would also read as one number, as in `7,302.25`. */
  readonly mayBeSplit?: boolean;
}

/** Prices that share one way of writing dates and amounts. */
export interface PriceLines {
  readonly lines: readonly PriceLine[];
  /** The delimiter of their table, where it hints at the decimal mark. */
  readonly delimiter?: string;
  /** Which price of a day counts: the last that is listed, or the one with the latest time. */
  readonly order: 'listed' | 'time';
  /** A price is that of its instant, so one at midnight is the close of the day before. */
  readonly isSnapshot?: boolean;
  /** Each price closes a period, whose opening price the table has too. */
  readonly hasOpens?: boolean;
  /** The lines do not name their token, which was taken from elsewhere. */
  readonly isOneCoin?: boolean;
}

export const QUOTE_THE_NUMBER =
  'Write the number with no comma, or in quotes. If these are two numbers, put each in quotes.';

export function badLine(reason: string, remedy: string, place: Place): LedgerfoldError {
  return new LedgerfoldError({ code: 'PRICE_FILE_BAD_LINE', reason, remedy, ...place });
}
