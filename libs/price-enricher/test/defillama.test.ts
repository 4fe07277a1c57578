import { expect } from 'chai';
import { keylessMarket } from './markets.js';
import { DAY, daysFrom, NOW, rejection, reply, scratchFile, seconds, service } from './support.js';

const open = (handle, options) => service('defillama', handle, options);
const bitcoin = (coin) => reply({ coins: { 'coingecko:bitcoin': coin } });
const everyCoinAt = (price) => (url, response) => {
  const [ids, instant] = url.pathname.split('/').reverse();
  const coin = { price, timestamp: Number(instant) || seconds(NOW) };
  reply({ coins: Object.fromEntries(ids.split(',').map((id) => [id, coin])) })(url, response);
};

const CLOSE = seconds('2020-11-04');

describe('DefiLlama', () => {
  it('gives current prices by key, with every digit', async () => {
    const body = `{"coins":{
      "coingecko:bitcoin":{"price":60580.281213362980001,"symbol":"BTC","timestamp":1782315604,"confidence":0.99},
      "coingecko:polygon-ecosystem-token":{"price":0.25,"symbol":"WPOL","timestamp":1782315604,"confidence":0.99}}}`;
    const { ask, requests } = await open(reply(body));
    const { prices, warnings } = await ask(['BTC', 'MATIC']);
    expect(prices).to.deep.equal(['60580.281213362980001', '0.25']);
    expect(warnings).to.deep.equal([]);
    expect(requests.map(({ target }) => target)).to.deep.equal([
      '/prices/current/coingecko:bitcoin,coingecko:polygon-ecosystem-token',
    ]);
  });

  it("asks for a day's close at the next midnight", async () => {
    const body = `{"coins":{"coingecko:binancecoin":
      {"decimals":18,"symbol":"BNB","price":26.765469766407215,"timestamp":${CLOSE - 290}}}}`;
    const { ask, requests } = await open(reply(body));
    const { prices, priceDays } = await ask(['BNB'], ['2020-11-03']);
    expect([prices, priceDays]).to.deep.equal([['26.765469766407215'], ['2020-11-03']]);
    expect(requests[0].target).to.equal('/prices/historical/1604448000/coingecko:binancecoin');
  });

  it('places the points of a chart by their times', async () => {
    const points = [
      { timestamp: CLOSE - 60, price: 1.5 },
      { timestamp: CLOSE + 2 * DAY + 60, price: 3.5 },
    ];
    const { ask, requests } = await open(bitcoin({ confidence: 0.99, prices: points }));
    const { prices } = await ask(['BTC'], ['2020-11-03', '2020-11-04', '2020-11-05']);
    expect(prices).to.deep.equal(['1.5', null, '3.5']);
    expect(requests[0].target).to.equal(
      '/chart/coingecko:bitcoin?start=1604448000&span=3&period=1d',
    );
  });

  it('places the points of a batch by their times, and checks each', async () => {
    const points = [
      { timestamp: CLOSE + 30 * DAY, price: 4.5, confidence: 0.5 },
      { timestamp: CLOSE + 20 * DAY + 5 * 3600, price: 3.5 },
      { timestamp: CLOSE + 60, price: 1.5 },
    ];
    const { ask, requests } = await open(bitcoin({ prices: points }));
    const { prices, warnings } = await ask(['BTC'], daysFrom('2020-11-03', 4, 10));
    expect(prices).to.deep.equal(['1.5', null, null, null]);
    expect(warnings.join()).to.match(/has none.*too far in time.*low confidence/);
    expect(JSON.parse(requests[0].url.searchParams.get('coins'))).to.deep.equal({
      'coingecko:bitcoin': [0, 10, 20, 30].map((days) => CLOSE + days * DAY),
    });
  });

  const sample = { price: 5, timestamp: CLOSE };
  const [oneDay, twoDays] = [['2020-11-03'], ['2020-11-03', '2020-11-04']];
  for (const [what, days, coin, reason] of [
    ['an unknown coin', oneDay, undefined, 'DefiLlama has none'],
    ['an unknown series', twoDays, undefined, 'DefiLlama has none'],
    ['a distressed coin', oneDay, { ...sample, price: 0 }, 'DefiLlama has none'],
    ['a doubtful sample', oneDay, { ...sample, confidence: 0.79 }, 'low confidence'],
    ['a doubtful series', twoDays, { confidence: 0.1, prices: [sample] }, 'low confidence'],
    ['an early sample', oneDay, { ...sample, timestamp: CLOSE - 8641 }, 'too far in time'],
    ['a late sample', oneDay, { ...sample, timestamp: CLOSE + 8641 }, 'too far in time'],
    ['an old current price', ['now'], { price: 5, timestamp: seconds(NOW) - DAY }, 'too far'],
  ]) {
    it(`has no price for ${what}, and says why`, async () => {
      const { ask } = await open(bitcoin(coin));
      const { prices, warnings, failure } = await ask(['BTC'], days);
      expect(prices).to.deep.equal(days.map(() => null));
      expect(warnings[0]).to.include('no such price for "BTC"').and.include(reason);
      expect(failure).to.equal(undefined);
    });
  }

  const TOO_MANY = { message: 'Requested 501 data points exceeds the maximum of 500.' };
  for (const [status, body, code] of [
    [400, TOO_MANY, 'PRICE_REQUEST_REFUSED'],
    [200, TOO_MANY, 'PRICE_REQUEST_REFUSED'],
    [413, '', 'PRICE_REQUEST_REFUSED'],
    [414, '', 'PRICE_REQUEST_REFUSED'],
    [429, '', 'PRICE_RATE_LIMITED'],
    [502, { message: 'Internal server error' }, 'PRICE_UNAVAILABLE'],
    [200, {}, 'PRICE_BAD_RESPONSE'],
    [200, { coins: { 'coingecko:bitcoin': { prices: [{ price: 5 }] } } }, 'PRICE_BAD_RESPONSE'],
  ]) {
    it(`fails with ${code} on HTTP ${status} ${JSON.stringify(body)}`, async () => {
      const { ask } = await open(reply(body, status));
      expect((await ask(['BTC'], twoDays)).failure.code).to.equal(code);
    });
  }

  describe('coin ids', () => {
    it('are never guessed', async () => {
      const { ask, requests } = await open(keylessMarket);
      const tokens = ['<script>', 'A&B', 'A,B', '__proto__', 'BITCOIN'];
      expect((await ask(tokens, ['now'], 'EUR')).warnings).to.deep.equal([
        'no such price for "<script>", "A&B", "A,B", "__proto__", "BITCOIN": ' +
          'no coin id is known (name one in a file for --coin-ids)',
      ]);
      expect(requests).to.deep.equal([]);
    });

    it('are not chosen for a ticker that several coins have had', async () => {
      const { ask } = await open(keylessMarket);
      expect((await ask(['BTT', 'ONE'])).warnings).to.deep.equal([
        'no such price for "BTT", "ONE": ' +
          'several coins have had such a ticker (name yours in a file for --coin-ids)',
      ]);
    });

    for (const [token, lastDay, before, after] of [
      ['EOS', '2025-05-27', 'eos', 'vaulta'],
      ['FTM', '2025-01-15', 'fantom', 'sonic-3'],
      ['KLAY', '2024-10-30', 'klay-token', 'kaia'],
      ['LUNA', '2022-05-27', 'terra-luna', 'terra-luna-2'],
      ['MATIC', '2024-09-03', 'matic-network', 'polygon-ecosystem-token'],
    ]) {
      it(`change for ${token} after ${lastDay}`, async () => {
        const { ask, requests } = await open(keylessMarket);
        for (const day of [...daysFrom(lastDay, 2), 'now']) await ask([token], [day]);
        const ids = requests.map(({ target }) => target.split(':')[1]);
        expect(ids).to.deep.equal([before, after, after]);
      });
    }

    it('are not used before a coin took its ticker', async () => {
      const { ask } = await open(everyCoinAt(5));
      const { prices, warnings } = await ask(['GRAM', 'TON'], ['2026-06-14', 'now']);
      expect(prices).to.deep.equal([null, '5', '5', '5']);
      expect(warnings).to.match(/^no such price for "GRAM" on 2026-06-14: .* before 2026-06-15/);
    });

    it('are doubted for LUNA alone, once there are two such coins', async () => {
      const { ask } = await open(everyCoinAt(5));
      expect((await ask(['LUNA', 'LUNC'], ['2022-05-27'])).warnings).to.deep.equal([]);
      const { prices, warnings } = await ask(['LUNA', 'LUNC'], ['2022-05-28']);
      expect(prices).to.deep.equal(['5', '5']);
      expect(warnings).to.match(/^the price for "LUNA" on 2022-05-28 may be another coin's.*LUNC/);
    });

    it('that a file gives hold on every day, and are not doubted', async () => {
      const coinIdsFile = scratchFile('token,id\nLUNA,terra-luna\nONE,harmony\n');
      const { ask, requests } = await open(everyCoinAt(5), { coinIdsFile });
      expect((await ask(['LUNA', 'ONE'])).warnings).to.deep.equal([]);
      expect(requests[0].target).to.equal('/prices/current/coingecko:terra-luna,coingecko:harmony');
    });

    it('are extended and overridden by a file', async () => {
      const file = scratchFile('token,id\n"a,b",ethereum:0xA0b8\nxbt,wrapped\nBTC,wrapped\n');
      const { ask, requests } = await open(keylessMarket, {
        env: () => ({ LEDGERFOLD_COIN_IDS: file }),
      });
      expect((await ask(['A,B', 'XBT', 'BTC', 'ETH'])).prices).to.deep.equal(['7', '7', '7', '7']);
      expect(requests[0].target).to.equal(
        '/prices/current/ethereum:0xA0b8,coingecko:wrapped,coingecko:ethereum',
      );
    });

    it('are sent 150 at a time', async () => {
      const tokens = Array.from({ length: 301 }, (_, index) => `T${index}`);
      const coinIdsFile = scratchFile(`token,id\n${tokens.map((t) => `${t},${t}\n`).join('')}`);
      const { ask, requests } = await open(keylessMarket, { coinIdsFile });
      expect((await ask(tokens)).prices).to.deep.equal(tokens.map(() => '7'));
      expect(requests.map(({ target }) => target.split(',').length)).to.deep.equal([150, 150, 1]);
    });

    for (const row of ['FOO,../x', 'FOO,"a,b"', 'FOO,a?b', 'FOO,', ',foo', 'BAR,other']) {
      it(`cannot be ${row}`, async () => {
        const coinIdsFile = scratchFile(`token,id\nBAR,bar\n${row}\n`);
        const { fault } = await rejection(open(keylessMarket, { coinIdsFile }));
        expect(fault).to.include({ code: 'PRICE_FILE_BAD_COIN_ID', file: coinIdsFile, line: 3 });
      });
    }
  });
});
