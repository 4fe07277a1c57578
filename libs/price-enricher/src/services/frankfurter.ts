import { addDays, isDay } from '@ledgerfold/calendar';
import { Decimal, quoted } from '@ledgerfold/core';
import { byDay, daysBetween, latestBy } from '../days.js';
import type { Answer, Day, PriceDay } from '../price-source.js';
import { windowsOf, type Window } from './batches.js';
import { Feed, type FeedQuery, type WantedDays } from './feed.js';
import type { Service, ServiceOptions } from './http-client.js';
import { at, textAt } from './json.js';
import { statusProblem, type Problem } from './problems.js';

const NO_DATA = 404;
const INVALID_PARAMETER = 422;

const UNKNOWN_CURRENCY: Problem = {
  code: 'PRICE_UNKNOWN_CURRENCY',
  reason: 'does not know the currency',
  remedy: 'Give --currency the ISO code of a national currency, such as EUR.',
};

const SERVICE: Service = {
  name: 'Frankfurter',
  publicUrl: 'https://api.frankfurter.dev',
  urlVariable: 'FRANKFURTER_BASE_URL',
  problemOf({ status, body }) {
    const serverMessage = textAt(body, 'message');
    if (status === NO_DATA && serverMessage !== undefined) return undefined;
    if (status === INVALID_PARAMETER && /currency/i.test(serverMessage ?? '')) {
      return { ...UNKNOWN_CURRENCY, serverMessage };
    }
    return statusProblem(status, serverMessage);
  },
};

/** How long a rate is carried forward, since banks publish none on weekends and holidays. */
const CARRY_FORWARD_DAYS = 14;
/** About four years. The service may refuse a range of over five. */
const MAX_RANGE_DAYS = 1500;

interface Rate {
  readonly day: Day;
  readonly price: Decimal;
}

/**
 * Fetches exchange rates between national currencies, as the service rounds them. A small rate may
 * have few digits left, or be 0, so only `exchangeRates` makes prices of them.
 */
export class Frankfurter extends Feed {
  constructor(options: ServiceOptions) {
    super(SERVICE, options);
  }

  async *current(tokens: readonly string[], query: FeedQuery): AsyncGenerator<Answer> {
    this.#checkCurrency(query);
    for (const token of tokens) yield await this.#oneDay(token, 'now', query);
  }

  async *closes(wanted: WantedDays, query: FeedQuery): AsyncGenerator<Answer> {
    this.#checkCurrency(query);
    for (const [token, days] of wanted) {
      for (const window of windowsOf(days, MAX_RANGE_DAYS)) {
        if (window.span === 1) yield await this.#oneDay(token, window.first, query);
        else yield* this.#range(token, window, query);
      }
    }
  }

  /**
   * The currency goes into a URL path, where `..` cannot be escaped, so it must be three letters.
   */
  #checkCurrency({ currency }: FeedQuery): void {
    if (/^[A-Z]{3}$/.test(currency)) return;
    const reason = `${UNKNOWN_CURRENCY.reason} ${quoted(currency)}`;
    throw this.http.error({ ...UNKNOWN_CURRENCY, reason });
  }

  async #oneDay(token: string, day: PriceDay, { currency, signal }: FeedQuery): Promise<Answer> {
    const path = `v2/rate/${token}/${currency}`;
    const { status, body } = await this.http.get(path, day === 'now' ? {} : { date: day }, signal);
    const rates = status === NO_DATA ? [] : [this.#rate(body, token, currency)];
    return answer(token, day, day === 'now' ? rates[0] : latestBy(rates, day));
  }

  async *#range(
    token: string,
    { days, first, last }: Window,
    { currency, signal }: FeedQuery,
  ): AsyncGenerator<Answer> {
    const from = addDays(first, -CARRY_FORWARD_DAYS);
    const query = { base: token, quotes: currency, from, to: last };
    const { status, body } = await this.http.get('v2/rates', query, signal);
    const rows = status === NO_DATA ? [] : body;
    if (!Array.isArray(rows)) throw this.http.malformed();
    const rates = rows.map((row) => this.#rate(row, token, currency)).sort(byDay);
    for (const day of days) yield answer(token, day, latestBy(rates, day));
  }

  #rate(row: unknown, base: string, quote: string): Rate {
    const day = textAt(row, 'date') ?? '';
    const price = at(row, 'rate');
    const isPair = at(row, 'base') === base && at(row, 'quote') === quote;
    if (isPair && isDay(day) && price instanceof Decimal && price.sign >= 0) return { day, price };
    throw this.http.malformed();
  }
}

function answer(token: string, day: PriceDay, rate: Rate | undefined): Answer {
  return rate && daysBetween(rate.day, day) <= CARRY_FORWARD_DAYS
    ? { token, day, price: rate.price, priceDay: rate.day }
    : { token, day, reason: 'Frankfurter has no exchange rate' };
}
