import { dayOf } from '../days.js';
import { entryOf } from '../maps.js';
import type { Answer, PriceDay, PriceQuery } from '../price-source.js';
import type { DoubtfulQuote } from '../warnings.js';
import type { WantedDays } from './feed.js';
import type { Listing } from './known-coins.js';

/** A token that a coin's price on some day is wanted for. */
interface Ticker {
  readonly token: string;
  readonly doubt: string | undefined;
}

/**
 * Prices each token as the coin that its ticker meant on each day. Every token must have listings.
 * `pricesById` is asked once, so that it can put all the coins in few requests.
 */
export async function* coinPrices(
  { tokens, days }: PriceQuery,
  listings: ReadonlyMap<string, readonly Listing[]>,
  pricesById: (wanted: WantedDays) => AsyncIterable<Answer>,
): AsyncGenerator<Answer | DoubtfulQuote> {
  const tickers = new Map<string, Map<PriceDay, Ticker[]>>();
  for (const day of days) {
    const date = dayOf(day);
    for (const token of tokens) {
      const ofToken = listings.get(token)!;
      const listing = ofToken.findLast(({ from = date }) => from <= date);
      if (listing) {
        const byDay = entryOf(tickers, listing.id, () => new Map<PriceDay, Ticker[]>());
        entryOf(byDay, day, () => []).push({ token, doubt: listing.doubt });
      } else {
        const reason = `no coin id is known before ${ofToken[0]!.from} (name one in a file for --coin-ids)`;
        yield { token, day, reason };
      }
    }
  }

  const wanted = new Map([...tickers].map(([id, byDay]) => [id, [...byDay.keys()]]));
  for await (const answer of pricesById(wanted)) {
    for (const { token, doubt } of tickers.get(answer.token)!.get(answer.day!)!) {
      yield { ...answer, token, ...(doubt && { doubt }) };
    }
  }
}
