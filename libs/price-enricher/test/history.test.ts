import { expect } from 'chai';
import fc from 'fast-check';
import { cryptoCompareMarket, keylessMarket } from './markets.js';
import { DAY, dayAt, daysFrom, seconds, service } from './support.js';

for (const [spec, market, requestCount] of [
  // Two ranges for each of three tokens.
  ['cryptocompare', cryptoCompareMarket, 6],
  // Five charts for each of two coins, and two ranges for each of two exchange rates.
  ['defillama', keylessMarket, 14],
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
  const monthEnds = Array.from({ length: 96 }, (_, month) =>
    dayAt(Date.UTC(2018, month + 1, 0) / 1000),
  );

  for (const [what, tokens, days, path, count] of [
    ['8 years of months', 'BTC ETH XRP SOL ADA DOT', monthEnds, 'batchHistorical', 2],
    ['a ticker that changed coins', 'BTC ETH XRP SOL ADA MATIC', monthEnds, 'batchHistorical', 2],
    ['ids that hold each other', 'ETH ETC BSV BCH BTC WBTC', monthEnds, 'batchHistorical', 3],
    ['two year ends', 'BTC ETH XRP SOL', ['2020-12-31', '2021-12-31'], 'batchHistorical', 1],
    [
      'a year of days',
      'BTC ETH XRP SOL ADA DOT',
      daysFrom('2021-01-01', 365),
      'batchHistorical',
      5,
    ],
    ['1,000 days', 'BTC BCH', daysFrom('2021-01-01', 1000), 'chart', 4],
    ['one day', 'BTC BCH', ['2021-01-01'], 'prices', 1],
  ]) {
    it(`takes ${count} of /${path} for ${what}, and loses no price`, async () => {
      const { ask, requests } = await service('defillama', keylessMarket);
      const { prices } = await ask(tokens.split(' '), days);
      expect(requests.map(({ url }) => url.pathname.split('/')[1])).to.deep.equal(
        Array(count).fill(path),
      );
      // The market has a sample near enough to the close on four days of each seven.
      const isSampled = (day) => (seconds(day) / DAY + 1) % 7 < 4;
      expect(prices.map((price) => price && Math.floor(price / 100))).to.deep.equal(
        days.flatMap((day) =>
          tokens.split(' ').map(() => (isSampled(day) ? seconds(day) / DAY + 1 : null)),
        ),
      );
    });
  }

  it('does not ask about days before there were coins', async () => {
    const { ask, requests } = await service('defillama', keylessMarket);
    expect((await ask(['BTC'], ['1972-01-01', '2009-01-02'])).prices).to.deep.equal([null, null]);
    expect(requests).to.deep.equal([]);
  });
});
