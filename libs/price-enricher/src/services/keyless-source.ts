import { Answers } from '../answers.js';
import { isStale } from '../days.js';
import type { Answer, PriceQuery, PriceSource, Quote } from '../price-source.js';
import { loadListings } from './coin-ids.js';
import { coinPrices } from './coin-prices.js';
import { DefiLlama } from './defillama.js';
import { exchangeRates } from './exchange-rates.js';
import { pricesFrom, sourceOf } from './feed.js';
import { Frankfurter } from './frankfurter.js';
import type { ServiceOptions } from './http-client.js';
import { AMBIGUOUS_TICKERS } from './known-coins.js';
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
const AMBIGUOUS = 'several coins have had such a ticker (name yours in a file for --coin-ids)';

/** Prices coins in USD with DefiLlama. Frankfurter converts those prices, and prices fiat. */
export async function openKeylessSource(
  options: ServiceOptions,
  coinIdsFile: string | undefined,
): Promise<PriceSource> {
  const cache = new PriceCache(cacheFolder(options.env));
  const defiLlama = new DefiLlama(options);
  const frankfurter = sourceOf(new Frankfurter(options), cache);
  const listings = await loadListings(coinIdsFile);

  function inDollars(query: PriceQuery): AsyncGenerator<Answer> {
    return coinPrices(query, listings, (wanted) =>
      pricesFrom(defiLlama, cache, wanted, { currency: 'USD', signal: query.signal }),
    );
  }

  async function* inCurrency(query: PriceQuery): AsyncGenerator<Answer> {
    const rates = new Answers();
    await rates.collect(exchangeRates(frankfurter, { ...query, tokens: ['USD'] }));
    for await (const answer of inDollars(query)) {
      yield 'price' in answer ? converted(answer, rates.get('USD', answer.day)!) : answer;
    }
  }

  return {
    name: defiLlama.name,
    async *prices(query) {
      const { tokens, currency } = query;
      const others = tokens.filter((token) => !listings.has(token));
      for (const token of others.filter((other) => !FIAT.has(other))) {
        yield { token, reason: AMBIGUOUS_TICKERS.has(token) ? AMBIGUOUS : NO_COIN_ID };
      }
      const ofCoins = { ...query, tokens: tokens.filter((token) => listings.has(token)) };
      const ofFiat = { ...query, tokens: others.filter((token) => FIAT.has(token)) };
      if (ofCoins.tokens.length > 0) yield* (currency === 'USD' ? inDollars : inCurrency)(ofCoins);
      if (ofFiat.tokens.length > 0) yield* exchangeRates(frankfurter, ofFiat);
    },
  };
}

function converted(quote: Quote, rate: Answer): Answer {
  if (!('price' in rate)) return { ...rate, token: quote.token };
  // Friday's rate is the right one for a Sunday, but a stale rate makes the price stale.
  const { priceDay } = isStale(rate.priceDay ?? rate.day, quote.day) ? rate : quote;
  return { ...quote, price: quote.price.times(rate.price), priceDay };
}
