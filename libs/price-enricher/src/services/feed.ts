import { closeOf, hasClosed, SECONDS_PER_HOUR } from '../days.js';
import { entryOf } from '../maps.js';
import type { Answer, Day, PriceDay, PriceQuery, PriceSource } from '../price-source.js';
import { HttpClient, type Service, type ServiceOptions } from './http-client.js';
import type { Closes, PriceCache, Series } from './price-cache.js';

/**
 * How long after a day closes a service may still revise its price, which is not cached until then.
 */
const SETTLING_SECONDS = 3 * SECONDS_PER_HOUR;

export type FeedQuery = Pick<PriceQuery, 'currency' | 'signal'>;

/** The days on which each token's price is wanted, in ascending order and with `'now'` last. */
export type WantedDays = ReadonlyMap<string, readonly PriceDay[]>;

/** The client of one price service. Tokens in its queries are the service's own ids. */
export abstract class Feed {
  readonly name: string;
  readonly http: HttpClient;

  constructor(service: Service, options: ServiceOptions) {
    this.name = service.name;
    this.http = new HttpClient(service, options);
  }

  /** Fetches current prices, as answers for the day `'now'`. */
  abstract current(tokens: readonly string[], query: FeedQuery): AsyncIterable<Answer>;

  /** Fetches closing prices. The days have all closed. */
  abstract closes(wanted: WantedDays, query: FeedQuery): AsyncIterable<Answer>;
}

/** Wraps a feed as a price source, whose tokens are the service's own ids. */
export function sourceOf(feed: Feed, cache: PriceCache): PriceSource {
  return {
    name: feed.name,
    prices: ({ tokens, days, ...query }) =>
      pricesFrom(feed, cache, new Map(tokens.map((token) => [token, days])), query),
  };
}

/** Gives closed days their close, which is cached, and open days the current price. */
export async function* pricesFrom(
  feed: Feed,
  cache: PriceCache,
  wanted: WantedDays,
  query: FeedQuery,
): AsyncGenerator<Answer> {
  const closed = new Map<string, Day[]>();
  const open = new Map<string, PriceDay[]>();
  for (const [token, days] of wanted) {
    for (const day of days) entryOf(hasClosed(day) ? closed : open, token, () => []).push(day);
  }
  yield* cachedCloses(feed, cache, closed, query);
  if (open.size === 0) return;
  for await (const answer of feed.current([...open.keys()], query)) {
    const current = 'price' in answer ? { priceDay: 'now', ...answer } : answer;
    for (const day of open.get(answer.token)!) yield { ...current, day };
  }
}

async function* cachedCloses(
  feed: Feed,
  cache: PriceCache,
  wanted: WantedDays,
  query: FeedQuery,
): AsyncGenerator<Answer> {
  const seriesOf = (token: string): Series => [feed.name, feed.http.address, token, query.currency];

  const missing = new Map<string, Day[]>();
  for (const [token, days] of wanted) {
    const known = await cache.read(seriesOf(token));
    for (const day of days) {
      const close = known.get(day);
      if (close) yield { token, day, ...close };
      else entryOf(missing, token, () => []).push(day);
    }
  }
  if (missing.size === 0) return;

  const settledBy = Date.now() / 1000 - SETTLING_SECONDS;
  const fetched = new Map<string, Closes>();
  try {
    for await (const answer of feed.closes(missing, query)) {
      if ('price' in answer && closeOf(answer.day) <= settledBy) {
        const { token, day, price, priceDay = day } = answer;
        entryOf(fetched, token, () => new Map()).set(day, { price, priceDay });
      }
      yield answer;
    }
  } finally {
    for (const [token, closes] of fetched) await cache.add(seriesOf(token), closes);
  }
}
