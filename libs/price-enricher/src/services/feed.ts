import { closeOf, hasClosed, SECONDS_PER_HOUR } from '../days.js';
import { entryOf } from '../maps.js';
import type { Answer, Day, PriceQuery, PriceSource } from '../price-source.js';
import { HttpClient, type Service, type ServiceOptions } from './http-client.js';
import type { Closes, PriceCache, Series } from './price-cache.js';

/**
 * How long after a day closes a service may still revise its price, which is not cached until then.
 */
const SETTLING_SECONDS = 3 * SECONDS_PER_HOUR;

export type FeedQuery = Omit<PriceQuery, 'days'>;

/** The client of one price service. Tokens in its queries are the service's own ids. */
export abstract class Feed {
  readonly name: string;
  readonly http: HttpClient;

  constructor(service: Service, options: ServiceOptions) {
    this.name = service.name;
    this.http = new HttpClient(service, options);
  }

  /** Fetches current prices, as answers for the day `'now'`. */
  abstract current(query: FeedQuery): AsyncIterable<Answer>;

  /** Fetches closing prices. `days` are in ascending order, and have all closed. */
  abstract closes(query: FeedQuery, days: readonly Day[]): AsyncIterable<Answer>;
}

/** Wraps a feed as a price source: closed days are cached, and open days get the current price. */
export function sourceOf(feed: Feed, cache: PriceCache): PriceSource {
  return {
    name: feed.name,
    async *prices({ days, ...query }) {
      const closed = days.filter(hasClosed);
      const open = days.slice(closed.length);
      if (closed.length > 0) yield* cachedCloses(feed, cache, query, closed);
      if (open.length === 0) return;
      for await (const answer of feed.current(query)) {
        const current = 'price' in answer ? { priceDay: 'now', ...answer } : answer;
        for (const day of open) yield { ...current, day };
      }
    },
  };
}

async function* cachedCloses(
  feed: Feed,
  cache: PriceCache,
  query: FeedQuery,
  days: readonly Day[],
): AsyncGenerator<Answer> {
  const seriesOf = (token: string): Series => [feed.name, feed.http.address, token, query.currency];

  // Tokens that lack the same days are asked for together.
  const gaps = new Map<string, { tokens: string[]; days: Day[] }>();
  for (const token of query.tokens) {
    const known = await cache.read(seriesOf(token));
    const missing: Day[] = [];
    for (const day of days) {
      const close = known.get(day);
      if (close) yield { token, day, ...close };
      else missing.push(day);
    }
    if (missing.length === 0) continue;
    entryOf(gaps, missing.join(), () => ({ tokens: [], days: missing })).tokens.push(token);
  }

  const settledBy = Date.now() / 1000 - SETTLING_SECONDS;
  const fetched = new Map<string, Closes>();
  try {
    for (const gap of gaps.values()) {
      for await (const answer of feed.closes({ ...query, tokens: gap.tokens }, gap.days)) {
        if ('price' in answer && closeOf(answer.day) <= settledBy) {
          const { token, day, price, priceDay = day } = answer;
          entryOf(fetched, token, () => new Map()).set(day, { price, priceDay });
        }
        yield answer;
      }
    }
  } finally {
    for (const [token, closes] of fetched) await cache.add(seriesOf(token), closes);
  }
}
