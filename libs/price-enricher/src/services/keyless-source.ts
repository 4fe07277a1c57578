import { Answers } from '../answers.js';
import { isStale } from '../days.js';
import { groupBy } from '../maps.js';
import type { Answer, PriceQuery, PriceSource, Quote } from '../price-source.js';
import { loadCoinIds } from './coin-ids.js';
import { DefiLlama } from './defillama.js';
import { sourceOf } from './feed.js';
import { Frankfurter } from './frankfurter.js';
import type { ServiceOptions } from './http-client.js';
import { cacheFolder, PriceCache } from './price-cache.js';

/**
 * The tokens that are priced as fiat. RON, MNT and other ISO codes that are also well-known coins
 * are left out.
 */
const FIAT = new Set(
  `AED ARS AUD BRL CAD CHF CNY CZK DKK EUR GBP HKD HUF IDR ILS INR ISK JPY KRW MXN MYR NGN NOK NZD
  PHP PLN RUB SEK SGD THB TRY TWD UAH USD VND ZAR`.split(/\s+/),
);

const NO_COIN_ID = 'no coin id is known (name one in a file for --coin-ids)';

/** Prices coins in USD with DefiLlama. Frankfurter converts those prices, and prices fiat. */
export async function openKeylessSource(
  options: ServiceOptions,
  coinIdsFile: string | undefined,
): Promise<PriceSource> {
  const cache = new PriceCache(cacheFolder(options.env));
  const coins = sourceOf(new DefiLlama(options), cache);
  const fiat = sourceOf(new Frankfurter(options), cache);
  const coinIds = await loadCoinIds(coinIdsFile);

  async function* inDollars(query: PriceQuery): AsyncGenerator<Answer> {
    const tokensById = groupBy(query.tokens, (token) => coinIds.get(token)!);
    const ids = [...tokensById.keys()];
    for await (const answer of coins.prices({ ...query, tokens: ids, currency: 'USD' })) {
      for (const token of tokensById.get(answer.token)!) yield { ...answer, token };
    }
  }

  async function* inCurrency(query: PriceQuery): AsyncGenerator<Answer> {
    const rates = new Answers();
    await rates.collect(fiat.prices({ ...query, tokens: ['USD'] }));
    for await (const answer of inDollars(query)) {
      yield 'price' in answer ? converted(answer, rates.get('USD', answer.day)!) : answer;
    }
  }

  return {
    name: coins.name,
    async *prices(query) {
      const { tokens, currency } = query;
      const others = tokens.filter((token) => !coinIds.has(token));
      for (const token of others) if (!FIAT.has(token)) yield { token, reason: NO_COIN_ID };
      const ofCoins = { ...query, tokens: tokens.filter((token) => coinIds.has(token)) };
      const ofFiat = { ...query, tokens: others.filter((token) => FIAT.has(token)) };
      if (ofCoins.tokens.length > 0) yield* (currency === 'USD' ? inDollars : inCurrency)(ofCoins);
      if (ofFiat.tokens.length > 0) yield* fiat.prices(ofFiat);
    },
  };
}

function converted(quote: Quote, rate: Answer): Answer {
  if (!('price' in rate)) return { ...rate, token: quote.token };
  // Friday's rate is the right one for a Sunday, but a stale rate makes the price stale.
  const { priceDay } = isStale(rate.priceDay ?? rate.day, quote.day) ? rate : quote;
  return { ...quote, price: quote.price.times(rate.price), priceDay };
}
