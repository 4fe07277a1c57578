import { expect } from 'chai';
import fc from 'fast-check';
import { cryptoCompareMarket, keylessMarket } from './markets.js';
import { DAY, dayAt, daysFrom, seconds, service } from './support.js';

for (const [spec, market, requestCount] of [
  // Two ranges for each of three tokens.
  ['cryptocompare', cryptoCompareMarket, 6],
  // Five charts for each of two coins, and three ranges for each of two exchange rates.
  ['defillama', keylessMarket, 16],
]) {
  describe(`history from ${spec}`, () => {
    const tokens = ['BTC', 'ETH', 'GBP'];

    it('takes a few range requests for thousands of days', async () => {
      const { ask, requests } = await service(spec, market);
      const { prices, failure } = await ask(tokens, daysFrom('2015-01-01', 2500), 'EUR');
      expect(failure).to.equal(undefined);
      expect(prices.filter(Boolean).length).to.be.above(5000);
      expect(requests).to.have.length(requestCount);
    });

    it('gives each day the price that a request for that day alone gives', async () => {
      const offsets = fc.uniqueArray(fc.integer({ min: 0, max: 1200 }), { minLength: 7 });
      const property = fc.asyncProperty(offsets, async (chosen) => {
        const days = chosen.map((offset) => dayAt(seconds('2019-01-01') + offset * DAY));
        const together = await (await service(spec, market)).ask(tokens, days, 'EUR');
        const { ask } = await service(spec, market);
        const alone = [];
        for (const day of days) alone.push(...(await ask(tokens, [day], 'EUR')).valuations);
        expect(together.failure).to.equal(undefined);
        expect(JSON.stringify(together.valuations)).to.equal(JSON.stringify(alone));
      });
      await fc.assert(property, { seed: 1, numRuns: 3 });
    });

    it('values today and later days at current prices, and says so', async () => {
      const { ask, requests } = await service(spec, market);
      const { prices, priceDays, warnings } = await ask(['BTC'], ['2026-06-24', '2026-06-30']);
      expect(prices).to.deep.equal(['7', '7']);
      expect(priceDays).to.deep.equal(['now', 'now']);
      expect(warnings).to.deep.equal([
        '2026-06-24 and later days have not closed yet in UTC: ' +
          'the latest prices stand in for the close',
      ]);
      expect(requests).to.have.length(1);
    });
  });
}

describe('history from defillama', () => {
  it('asks day by day only where that takes fewer requests', async () => {
    const { ask, requests } = await service('defillama', keylessMarket);
    await ask(['BTC', 'ETH', 'XRP', 'SOL'], ['2020-12-31', '2021-12-31']);
    expect(requests).to.have.length(2);
  });

  it('does not ask about days before there were coins', async () => {
    const { ask, requests } = await service('defillama', keylessMarket);
    expect((await ask(['BTC'], ['1972-01-01', '2009-01-02'])).prices).to.deep.equal([null, null]);
    expect(requests).to.deep.equal([]);
  });
});
