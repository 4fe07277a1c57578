import { join } from 'node:path';
import { Decimal } from '@ledgerfold/core';
import { expect } from 'chai';
import { PriceCache } from '../src/services/price-cache.js';
import { keylessMarket } from './markets.js';
import { reply, seconds, service } from './support.js';

const SUNDAY = '2026-03-29';

/** Bitcoin closes Sunday at 100.1 USD. */
const open = (frankfurter) =>
  service('defillama', (url, response) => {
    const coin = { price: 100.1, timestamp: seconds('2026-03-30') };
    const defiLlama = reply({ coins: { 'coingecko:bitcoin': coin } });
    (url.pathname.startsWith('/v2/') ? frankfurter : defiLlama)(url, response);
  });

const euroRate = (date) => reply(`{"date":"${date}","base":"USD","quote":"EUR","rate":0.86445}`);

/** Serves Sunday's rates, by pairs such as `USD/EUR`. */
const rates = (byPair) => (url, response) => {
  const [base, quote] = url.pathname.split('/').slice(-2);
  const rate = byPair[`${base}/${quote}`];
  const handle =
    rate === undefined
      ? reply({ message: 'not found' }, 404)
      : reply({ date: SUNDAY, base, quote, rate });
  handle(url, response);
};

describe('Frankfurter', () => {
  it("converts exactly, on a Sunday at Friday's rate", async () => {
    const { ask, requests } = await open(euroRate('2026-03-27'));
    const { prices, priceDays, warnings } = await ask(['BTC', 'EUR', 'USD'], [SUNDAY], 'EUR');
    expect(prices).to.deep.equal(['86.531445', '1', '0.86445']);
    expect(priceDays).to.deep.equal([SUNDAY, SUNDAY, '2026-03-27']);
    expect(warnings).to.deep.equal([]);
    expect(requests[0].target).to.equal('/v2/rate/USD/EUR?date=2026-03-29');
  });

  it('values a fiat balance at the latest rate', async () => {
    const body = '{"date":"2026-06-23","base":"EUR","quote":"USD","rate":1.1568}';
    const { ask, requests } = await open(reply(body));
    expect((await ask(['EUR'])).prices).to.deep.equal(['1.1568']);
    expect(requests.map(({ target }) => target)).to.deep.equal(['/v2/rate/EUR/USD']);
  });

  it("does not take a coin's ticker for a national currency", async () => {
    const { ask, requests } = await service('defillama', keylessMarket);
    expect((await ask(['RON', 'MNT'])).prices).to.deep.equal([null, '7']);
    expect(requests.map(({ target }) => target)).to.deep.equal([
      '/prices/current/coingecko:mantle',
    ]);
  });

  for (const [token, currency, byPair, price] of [
    ['VND', 'EUR', { 'VND/EUR': 0.000034, 'EUR/VND': 29_850 }, '0.0000335008375209'],
    ['VND', 'XAU', { 'VND/XAU': 0, 'XAU/VND': 80_000_000 }, '0.0000000125'],
    ['BTC', 'XAU', { 'USD/XAU': 0.00031, 'XAU/USD': 3200 }, '0.03128125'],
    ['KRW', 'USD', { 'KRW/USD': 0.00072 }, null],
    ['KRW', 'USD', { 'KRW/USD': 0.00072, 'USD/KRW': 0 }, null],
  ]) {
    it(`prices ${token} at ${price} ${currency}, given ${JSON.stringify(byPair)}`, async () => {
      const { ask } = await open(rates(byPair));
      const { prices, failure } = await ask([token], [SUNDAY], currency);
      expect([prices, failure]).to.deep.equal([[price], undefined]);
    });
  }

  it('does not use a coarse rate that an earlier release cached', async () => {
    const { ask, options, url } = await open(rates({ 'USD/KRW': 1600 }));
    const cache = new PriceCache(join(options.env.XDG_CACHE_HOME, 'ledgerfold'));
    const close = { price: Decimal.from('0.00063'), priceDay: SUNDAY };
    await cache.add(['Frankfurter', `${url}/`, 'KRW', 'USD'], new Map([[SUNDAY, close]]));
    expect((await ask(['KRW'], [SUNDAY])).prices).to.deep.equal(['0.000625']);
  });

  it('makes a price stale with a stale rate', async () => {
    const { ask } = await open(euroRate('2026-03-20'));
    const { prices, warnings } = await ask(['BTC'], [SUNDAY], 'EUR');
    expect(prices).to.deep.equal(['86.531445']);
    expect(warnings).to.match(/^stale price for "BTC".*2026-03-20/);
  });

  for (const [what, handle] of [
    ['no rate', reply({ status: 404, message: 'not found' }, 404)],
    ['a rate over 14 days old', euroRate('2026-03-14')],
    ['a rate from a later day', euroRate('2026-03-30')],
  ]) {
    it(`gives no price, and never the USD one, with ${what}`, async () => {
      const { ask } = await open(handle);
      const { prices, warnings, failure } = await ask(['BTC'], [SUNDAY], 'EUR');
      expect([prices, failure]).to.deep.equal([[null], undefined]);
      expect(warnings).to.deep.equal([
        'no such price for "BTC" on 2026-03-29: Frankfurter has no exchange rate',
      ]);
    });
  }

  for (const [status, body, code] of [
    [422, { status: 422, message: 'invalid currency: EUR' }, 'PRICE_UNKNOWN_CURRENCY'],
    [422, { status: 422, message: 'invalid date' }, 'PRICE_REQUEST_REFUSED'],
    [422, { status: 422, message: 'unknown parameter: date' }, 'PRICE_REQUEST_REFUSED'],
    [503, { status: 503, message: 'timeout' }, 'PRICE_UNAVAILABLE'],
    [404, '<h1>Not Found</h1>', 'PRICE_REQUEST_REFUSED'],
    [200, { date: SUNDAY, base: 'EUR', quote: 'USD', rate: 1.1568 }, 'PRICE_BAD_RESPONSE'],
    [200, { date: SUNDAY, base: 'USD', quote: 'EUR', rate: -1 }, 'PRICE_BAD_RESPONSE'],
  ]) {
    it(`fails with ${code} on HTTP ${status} ${JSON.stringify(body)}`, async () => {
      const { ask } = await open(reply(body, status));
      const { prices, failure } = await ask(['BTC'], [SUNDAY], 'EUR');
      expect([prices, failure.code]).to.deep.equal([[null], code]);
      expect(failure.message).to.match(/^Frankfurter/);
    });
  }

  it('puts no currency but three letters in a path', async () => {
    const { ask, requests } = await open(keylessMarket);
    expect((await ask(['BTC'], ['now'], '..')).failure.code).to.equal('PRICE_UNKNOWN_CURRENCY');
    expect(requests).to.deep.equal([]);
  });
});
