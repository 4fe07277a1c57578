import { Decimal } from '@ledgerfold/core';
import { closeOf, SECONDS_PER_DAY, SECONDS_PER_HOUR } from '../days.js';
import { groupBy } from '../maps.js';
import type { Answer, Day, PriceDay } from '../price-source.js';
import { batchesOf, windowsOf, type Window } from './batches.js';
import { Feed, type FeedQuery } from './feed.js';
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

const BATCH = { count: 150, characters: 6000 };
/** The limit on coins times days in one `/chart` request. */
const MAX_POINTS = 500;
/** The day of Bitcoin's first block. No earlier day has a price, so none is requested. */
const FIRST_DAY = '2009-01-03';
const MIN_CONFIDENCE = 0.8;
const CURRENT_WITHIN_SECONDS = 12 * SECONDS_PER_HOUR;
/**
 * The search width of `/chart`. It is also applied to `/prices/historical`, which searches further,
 * so that both give the same price.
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

  current(query: FeedQuery): AsyncGenerator<Answer> {
    return this.#oneDay(query, 'now');
  }

  async *closes(query: FeedQuery, days: readonly Day[]): AsyncGenerator<Answer> {
    const possibleDays = days.filter((day) => day >= FIRST_DAY);
    const requestsPerDay = batchesOf(query.tokens, BATCH).length;
    for (const window of windowsOf(possibleDays, MAX_POINTS)) {
      const count = Math.min(BATCH.count, Math.floor(MAX_POINTS / window.span));
      const charts = batchesOf(query.tokens, { ...BATCH, count });
      // Many coins on a few far-apart days, such as year ends, take fewer requests day by day.
      if (window.span === 1 || window.days.length * requestsPerDay < charts.length) {
        for (const day of window.days) yield* this.#oneDay(query, day);
      } else {
        for (const tokens of charts) yield* this.#chart({ ...query, tokens }, window);
      }
    }
  }

  async *#oneDay({ tokens, signal }: FeedQuery, day: PriceDay): AsyncGenerator<Answer> {
    const path = day === 'now' ? 'prices/current' : `prices/historical/${closeOf(day)}`;
    for (const batch of batchesOf(tokens, BATCH)) {
      const coins = await this.#coins(`${path}/${batch.join()}`, {}, signal);
      for (const token of batch) {
        const coin = at(coins, token);
        yield nearestPrice(token, day, coin === undefined ? [] : [this.#sample(coin, coin)]);
      }
    }
  }

  async *#chart({ tokens, signal }: FeedQuery, window: Window): AsyncGenerator<Answer> {
    const query = { start: closeOf(window.first), span: window.span, period: '1d' };
    const coins = await this.#coins(`chart/${tokens.join()}`, query, signal);
    for (const token of tokens) {
      const coin = at(coins, token);
      const points = coin === undefined ? [] : at(coin, 'prices');
      if (!Array.isArray(points)) throw this.http.malformed();
      // Days with no sample are omitted, so points are matched to days by time, not by index.
      const byMidnight = groupBy(
        points.map((point) => this.#sample(point, coin)),
        ({ time }) => Math.round(time / SECONDS_PER_DAY) * SECONDS_PER_DAY,
      );
      for (const day of window.days)
        yield nearestPrice(token, day, byMidnight.get(closeOf(day)) ?? []);
    }
  }

  async #coins(
    path: string,
    query: Record<string, string | number>,
    signal?: AbortSignal,
  ): Promise<object> {
    const coins = at((await this.http.get(path, query, signal)).body, 'coins');
    if (!isObject(coins)) throw this.http.malformed();
    return coins;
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
