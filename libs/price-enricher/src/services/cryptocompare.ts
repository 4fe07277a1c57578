import { Decimal } from '@ledgerfold/core';
import { startOf } from '../days.js';
import type { Answer, Day, PriceDay, PriceSource } from '../price-source.js';
import { batchesOf, windowsOf, type Window } from './batches.js';
import { KEY_UNSENDABLE, problemOf, isNoSuchPrice } from './cryptocompare-errors.js';
import { sourceOf, Feed, type FeedQuery, type WantedDays } from './feed.js';
import type { ServiceOptions } from './http-client.js';
import { at, isObject, numberAt } from './json.js';
import { cacheFolder, PriceCache } from './price-cache.js';

const MAX_LIST_LENGTH = 300;
const MAX_RANGE_DAYS = 2000;

export function openCryptoCompare(options: ServiceOptions): PriceSource {
  return sourceOf(new CryptoCompare(options), new PriceCache(cacheFolder(options.env)));
}

class CryptoCompare extends Feed {
  readonly #isKeySendable: boolean;

  constructor(options: ServiceOptions) {
    const apiKey = options.env.CRYPTOCOMPARE_API_KEY?.trim() ?? '';
    const isKeySendable = /^[!-~]*$/.test(apiKey);
    super(
      {
        name: 'CryptoCompare',
        publicUrl: 'https://min-api.cryptocompare.com',
        urlVariable: 'CRYPTOCOMPARE_BASE_URL',
        intervalMs: 200,
        apiKey: isKeySendable ? apiKey : undefined,
        problemOf: (reply) => problemOf(reply, apiKey !== ''),
      },
      options,
    );
    this.#isKeySendable = isKeySendable;
  }

  async *current(
    tokens: readonly string[],
    { currency, signal }: FeedQuery,
  ): AsyncGenerator<Answer> {
    for (const batch of batchesOf(tokens.filter(isSymbol), { characters: MAX_LIST_LENGTH })) {
      const body = await this.#get('pricemulti', { fsyms: batch.join(), tsyms: currency }, signal);
      for (const token of batch) yield this.#answer(token, 'now', at(body, token, currency));
    }
  }

  async *closes(wanted: WantedDays, query: FeedQuery): AsyncGenerator<Answer> {
    for (const [token, days] of wanted) {
      if (!isSymbol(token)) continue;
      for (const window of windowsOf(days, MAX_RANGE_DAYS)) {
        if (window.span === 1) yield await this.#close(token, window.first, query);
        else yield* this.#range(token, window, query);
      }
    }
  }

  async #close(token: string, day: Day, { currency, signal }: FeedQuery): Promise<Answer> {
    const query = { fsym: token, tsyms: currency, ts: startOf(day), calculationType: 'Close' };
    const body = await this.#get('pricehistorical', query, signal);
    return this.#answer(token, day, at(body, token, currency));
  }

  async *#range(
    token: string,
    { days, last, span }: Window,
    { currency, signal }: FeedQuery,
  ): AsyncGenerator<Answer> {
    // The service sends one row more than its `limit`.
    const query = { fsym: token, tsym: currency, toTs: startOf(last), limit: span - 1 };
    const body = await this.#get('v2/histoday', query, signal);
    const rows = body ? at(body, 'Data', 'Data') : [];
    if (!Array.isArray(rows)) throw this.http.malformed();
    const closes = new Map(rows.map((row) => [numberAt(row, 'time'), at(row, 'close')]));
    for (const day of days) yield this.#answer(token, day, closes.get(startOf(day)));
  }

  /** Gives `undefined` when the service has none of the prices asked for. */
  async #get(
    path: string,
    query: Record<string, string | number>,
    signal?: AbortSignal,
  ): Promise<object | undefined> {
    if (!this.#isKeySendable) throw this.http.error(KEY_UNSENDABLE);
    const { body } = await this.http.get(`data/${path}`, query, signal);
    if (!isObject(body)) throw this.http.malformed();
    return isNoSuchPrice(body) ? undefined : body;
  }

  #answer(token: string, day: PriceDay, price: unknown = Decimal.ZERO): Answer {
    if (!(price instanceof Decimal) || price.sign < 0) throw this.http.malformed();
    // The service writes 0 for a day before the coin was listed.
    return price.sign > 0 ? { token, day, price } : { token, day, reason: `${this.name} has none` };
  }
}

/** The service splits at a comma however it is escaped, and would price the parts. */
function isSymbol(token: string): boolean {
  return token !== '' && token.length <= MAX_LIST_LENGTH && !token.includes(',');
}
