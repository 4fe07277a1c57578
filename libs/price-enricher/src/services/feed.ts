import { closeOf, hasClosed, SECONDS_PER_HOUR } from '../days.js';
import { entryOf } from '../maps.js';
import type { Answer, Day, PriceQuery, PriceSource } from '../price-source.js';
import { HttpClient, type Service, type ServiceOptions } from './http-client.js';
import type { Closes, PriceCache, Series } from './price-cache.js';

/** For this long after a day closes, a service may still learn of a better price for it. */
const SETTLING_SECONDS = 3 * SECONDS_PER_HOUR;

export type FeedQuery = Omit<PriceQuery, 'days'>;

/** The client of one service. Its tokens are the service's own names for them. */
export abstract class Feed {
  readonly name: string;
  readonly http: HttpClient;

  constructor(service: Service, options: ServiceOptions) {
    this.name = service.name;
    this.http = new HttpClient(service, options);
  }

  /** Answers for the day `'now'`. */
  abstract current(query: FeedQuery): AsyncIterable<Answer>;

  /** `days` rise, and have all closed. */
  abstract closes(query: FeedQuery, days: readonly Day[]): AsyncIterable<Answer>;
}

/** Adds to a feed the rules that all services share: what is cached, and what an open day gets. */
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
    const lacking: Day[] = [];
    for (const day of days) {
      const close = known.get(day);
      if (close) yield { token, day, ...close };
      else lacking.push(day);
    }
    if (lacking.length === 0) continue;
    entryOf(gaps, lacking.join(), () => ({ tokens: [], days: lacking })).tokens.push(token);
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
