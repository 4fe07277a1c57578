import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openPriceSource } from '@ledgerfold/price-enricher';
import { expect } from 'chai';
import { PriceCache } from '../src/services/price-cache.js';
import { cryptoCompareMarket, keylessMarket } from './markets.js';
import { ask, daysFrom, inTurn, reply, scratchFile, service, setClock } from './support.js';

const DAYS = ['2021-01-01'];

const open = (handle = cryptoCompareMarket, options = {}) =>
  service('cryptocompare', handle, options);

function filesOf({ options }) {
  const folder = join(options.env.XDG_CACHE_HOME, 'ledgerfold', 'prices-v1');
  return readdirSync(folder).map((name) => join(folder, name));
}

describe('the price cache', () => {
  it('answers a later run with no request', async () => {
    const first = await service('defillama', keylessMarket);
    const query = [['BTC', 'GBP'], daysFrom('2020-12-30', 4), 'EUR'];
    const fetched = await first.ask(...query);
    expect(fetched.prices).not.to.include(null);
    first.requests.length = 0;
    const cached = await ask(await openPriceSource('defillama', first.options), ...query);
    expect([cached.prices, cached.priceDays]).to.deep.equal([fetched.prices, fetched.priceDays]);
    expect(first.requests).to.deep.equal([]);
  });

  it('leaves only the days that it lacks to be asked for', async () => {
    const { ask, requests } = await open();
    await ask(['BTC'], daysFrom('2021-01-01', 3));
    const { prices } = await ask(['BTC'], daysFrom('2021-01-01', 5));
    expect(prices).to.deep.equal(['18628', '18629', '18630', '18631', '18632']);
    expect(requests[1].url.searchParams.get('limit')).to.equal('1');
  });

  for (const day of ['now', '2026-06-23', '2026-06-24', '2027-01-01']) {
    it(`keeps nothing for ${day}, an hour into 2026-06-24`, async () => {
      setClock('2026-06-24T01:00:00Z');
      const { ask } = await open(inTurn(reply({ BTC: { USD: 1 } }), reply({ BTC: { USD: 2 } })));
      expect((await ask(['BTC'], [day])).prices).to.deep.equal(['1']);
      setClock('2027-06-01T00:00:00Z');
      expect((await ask(['BTC'], [day])).prices).to.deep.equal(['2']);
    });
  }

  it('keeps no failure or missing price, but what came before a failure', async () => {
    const replies = [reply({ BTC: { USD: 1 } }), reply({ ETH: { USD: 0 } }), reply('', 401)];
    const { ask } = await open(inTurn(...replies, cryptoCompareMarket));
    const tokens = ['BTC', 'ETH', 'XRP'];
    expect((await ask(tokens, DAYS)).prices).to.deep.equal(['1', null, null]);
    expect((await ask(tokens, DAYS)).prices).to.deep.equal(['1', '18628', '18628']);
  });

  it('shares nothing between hosts or currencies', async () => {
    const first = await open(reply({ BTC: { USD: 1, EUR: 2 } }));
    const { XDG_CACHE_HOME } = first.options.env;
    const second = await open(reply({ BTC: { USD: 3 } }), { env: () => ({ XDG_CACHE_HOME }) });
    expect((await first.ask(['BTC'], DAYS)).prices).to.deep.equal(['1']);
    expect((await first.ask(['BTC'], DAYS, 'EUR')).prices).to.deep.equal(['2']);
    expect((await second.ask(['BTC'], DAYS)).prices).to.deep.equal(['3']);
  });

  it('shares nothing between coin ids', async () => {
    const first = await service('defillama', keylessMarket);
    const coinIdsFile = scratchFile('token,id\nBTC,wrapped-bitcoin\n');
    const second = await openPriceSource('defillama', { ...first.options, coinIdsFile });
    expect((await first.ask(['BTC'], DAYS)).prices).to.deep.equal(['1862917']);
    expect((await ask(second, ['BTC'], DAYS)).prices).to.deep.equal(['1862925']);
  });

  for (const [what, damage] of [
    ['emptied', () => ''],
    ['cut short', (text) => text.slice(0, -9)],
    ['null', () => 'null'],
    ['changed in one digit', (text) => text.replace('"18628"', '"18629"')],
    ['of another version', (text) => text.replace('"version":1', '"version":2')],
  ]) {
    it(`rebuilds a file that is ${what}`, async () => {
      const run = await open();
      await run.ask(['BTC'], DAYS);
      const [file] = filesOf(run);
      const sound = readFileSync(file, 'utf8');
      writeFileSync(file, damage(sound));
      expect((await run.ask(['BTC'], DAYS)).prices).to.deep.equal(['18628']);
      expect(readFileSync(file, 'utf8')).to.equal(sound);
    });
  }

  it('stays sound under many runs at once', async () => {
    const run = await open();
    const days = daysFrom('2021-01-08', 10);
    const expected = days.map((_, index) => String(18635 + index));
    const reports = await Promise.all(
      days.map(async (day) =>
        ask(await openPriceSource('cryptocompare', run.options), ['BTC'], [day]),
      ),
    );
    expect(reports.flatMap(({ prices }) => prices)).to.deep.equal(expected);
    expect(filesOf(run)).to.have.length(1);
    const series = ['CryptoCompare', `${run.url}/`, 'BTC', 'USD'];
    const kept = await new PriceCache(join(filesOf(run)[0], '../..')).read(series);
    expect(kept.size).to.be.above(0);
    expect((await run.ask(['BTC'], days)).prices).to.deep.equal(expected);
  });

  it('is done without when its folder cannot be made', async () => {
    const { ask } = await open(undefined, { env: () => ({ XDG_CACHE_HOME: scratchFile('') }) });
    const { prices, failure } = await ask(['BTC'], DAYS);
    expect([prices, failure]).to.deep.equal([['18628'], undefined]);
  });

  it('opens format version 1', async () => {
    const cache = new PriceCache(fileURLToPath(new URL('fixtures', import.meta.url)));
    const closes = await cache.read(['Frankfurter', 'https://rates.example/', 'USD', 'EUR']);
    expect(JSON.parse(JSON.stringify([...closes]))).to.deep.equal([
      ['2021-01-08', { price: '0.75', priceDay: '2021-01-08' }],
      ['2021-01-10', { price: '0.75', priceDay: '2021-01-08' }],
    ]);
  });
});
