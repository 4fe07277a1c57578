import { Decimal } from '@ledgerfold/core';
import { closeOf, SECONDS_PER_DAY, SECONDS_PER_HOUR } from '../days.js';
import { groupBy } from '../maps.js';
import type { Answer, PriceDay } from '../price-source.js';
import { currentRequests, planRequests, type CoinsRequest } from './defillama-requests.js';
import { Feed, type FeedQuery, type WantedDays } from './feed.js';
import type { Service, ServiceOptions } from './http-client.js';
import { at, isObject, numberAt, textAt } from './json.js';
import { refused, statusProblem } from './problems.js';

const SERVICE: Service = {
  name: 'DefiLlama',
  publicUrl: 'https://coins.llama.fi',
  urlVariable: 'DEFILLAMA_BASE_URL',
  intervalMs: 700,
  problemOf({ status, body }) {
    const serverMessage = textAt(body, 'message');
    return (
      statusProblem(status, serverMessage) ??
      (serverMessage === undefined ? undefined : refused(status, serverMessage))
    );
  },
};

const MIN_CONFIDENCE = 0.8;
const CURRENT_WITHIN_SECONDS = 12 * SECONDS_PER_HOUR;
/**
 * The search width of `/chart`. It is also applied to the other endpoints, which search further,
 * so that all give the same price.
 */
const CLOSE_WITHIN_SECONDS = SECONDS_PER_DAY / 10;

const NONE = 'DefiLlama has none';

interface Sample {
  readonly price: Decimal;
  readonly time: number;
  readonly confidence: number | undefined;
}

/**
 * Prices coins, by ids such as `coingecko:bitcoin`. Prices are in USD, whatever the query's
 * currency.
 */
export class DefiLlama extends Feed {
  constructor(options: ServiceOptions) {
    super(SERVICE, options);
  }

  current(ids: readonly string[], { signal }: FeedQuery): AsyncGenerator<Answer> {
    return this.#send(currentRequests(ids), signal);
  }

  closes(wanted: WantedDays, { signal }: FeedQuery): AsyncGenerator<Answer> {
    return this.#send(planRequests(wanted), signal);
  }

  async *#send(requests: readonly CoinsRequest[], signal?: AbortSignal): AsyncGenerator<Answer> {
    for (const { path, query, wanted, isSeries } of requests) {
      const coins = at((await this.http.get(path, query, signal)).body, 'coins');
      if (!isObject(coins)) throw this.http.malformed();
      for (const [id, days] of wanted) {
        const coin = at(coins, id);
        if (coin === undefined) yield* days.map((day) => ({ token: id, day, reason: NONE }));
        else if (isSeries) yield* this.#series(id, days, coin);
        else yield* days.map((day) => nearestPrice(id, day, [this.#sample(coin, coin)]));
      }
    }
  }

  /** Points may be missing or out of order, so they are matched to days by time, not by index. */
  #series(id: string, days: readonly PriceDay[], coin: unknown): Answer[] {
    const points = at(coin, 'prices');
    if (!Array.isArray(points)) throw this.http.malformed();
    const byMidnight = groupBy(
      points.map((point) => this.#sample(point, coin)),
      ({ time }) => Math.round(time / SECONDS_PER_DAY) * SECONDS_PER_DAY,
    );
    return days.map((day) => nearestPrice(id, day, byMidnight.get(closeOf(day)) ?? []));
  }

  #sample(point: unknown, coin: unknown): Sample {
    const price = at(point, 'price');
    const time = numberAt(point, 'timestamp');
    if (!(price instanceof Decimal) || price.sign < 0 || time === undefined) {
      throw this.http.malformed();
    }
    const confidence = numberAt(point, 'confidence') ?? numberAt(coin, 'confidence');
    return { price, time, confidence };
  }
}

/**
 * Uses the sample nearest to the wanted time, unless it is zero, too far off or of low confidence.
 */
function nearestPrice(token: string, day: PriceDay, samples: readonly Sample[]): Answer {
  const [instant, within] =
    day === 'now'
      ? [Date.now() / 1000, CURRENT_WITHIN_SECONDS]
      : [closeOf(day), CLOSE_WITHIN_SECONDS];
  const distance = ({ time }: Sample): number => Math.abs(time - instant);
  const [nearest] = samples.toSorted((a, b) => distance(a) - distance(b));
  // A coin that is flagged as distressed is priced at 0.
  if (!nearest || nearest.price.sign === 0) return { token, day, reason: NONE };
  if (distance(nearest) > within) {
    return { token, day, reason: "DefiLlama's nearest sample is too far in time" };
  }
  if (nearest.confidence !== undefined && nearest.confidence < MIN_CONFIDENCE) {
    return { token, day, reason: `DefiLlama has low confidence in it (under ${MIN_CONFIDENCE})` };
  }
  return { token, day, price: nearest.price };
}
