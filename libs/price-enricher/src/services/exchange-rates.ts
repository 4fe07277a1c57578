import { Decimal } from '@ledgerfold/core';
import { entryOf } from '../maps.js';
import type { Answer, PriceDay, PriceQuery, PriceSource, Quote } from '../price-source.js';

/**
 * Frankfurter rounds a rate under 1 to five or six decimals. From this rate up, that is within
 * 0.005%. A smaller rate, such as 0.00003 euros for a dong, can be several percent out.
 */
const MIN_PRECISE_RATE = Decimal.from('0.1');
/** Far more than a rate has, so that rounding its reciprocal adds no error of note. */
const RECIPROCAL_DIGITS = 12;

/**
 * Prices currencies to within 0.01%. Where a rate is too small to be precise, whether it comes
 * from the service or from the cache, the opposite rate is fetched and inverted.
 */
export async function* exchangeRates(
  frankfurter: PriceSource,
  query: PriceQuery,
): AsyncGenerator<Answer> {
  const coarse = new Map<string, PriceDay[]>();
  for await (const rate of frankfurter.prices(query)) {
    if ('price' in rate && isCoarse(rate)) entryOf(coarse, rate.token, () => []).push(rate.day);
    else yield rate;
  }
  for (const [token, days] of coarse) {
    const opposite = { ...query, tokens: [query.currency], currency: token, days: days.sort() };
    for await (const rate of frankfurter.prices(opposite)) yield inverted({ ...rate, token });
  }
}

function isCoarse({ price }: Quote): boolean {
  return price.minus(MIN_PRECISE_RATE).sign < 0;
}

function inverted(rate: Answer): Answer {
  if (!('price' in rate)) return rate;
  const { token, day, price } = rate;
  if (isCoarse(rate)) return { token, day, reason: "Frankfurter's rates contradict each other" };
  const wholeDigits = String(price.units).length - price.scale;
  return { ...rate, price: Decimal.ONE.dividedBy(price, wholeDigits + RECIPROCAL_DIGITS - 1) };
}
