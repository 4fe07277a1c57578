import { expect } from 'chai';
import { cryptoCompareMarket } from './markets.js';
import { inTurn, reply, serve, service } from './support.js';

const KEY = '4f9c2e7ab81d+6035/f0c9';

const open = (handle, key = KEY) =>
  service('cryptocompare', handle, { env: () => ({ CRYPTOCOMPARE_API_KEY: key }) });

const legacyError = (Type, Message, more = {}) => ({
  Response: 'Error',
  Message,
  HasWarning: false,
  Type,
  RateLimit: {},
  Data: {},
  ...more,
});

const overLimit = (made) =>
  legacyError(99, 'You are over your rate limit please upgrade your account!', {
    RateLimit: {
      calls_made: { second: 1, minute: 1, hour: 1, day: 106, month: 106, ...made },
      max_calls: { second: 20, minute: 300, hour: 3000, day: 10000, month: 75000 },
    },
  });

const keyRequired = (message = 'API key required, please refer to the documentation') => ({
  Data: {},
  Err: { type: 2, message, http_status_code: 401, frontend: {} },
});

describe('CryptoCompare', () => {
  it('gives current prices by key, with every digit', async () => {
    const body = '{"DAI":{"USD":9.998e-1},"BTC":{"USD":118434.50000000000000001}}';
    const { ask, requests } = await open(reply(body));
    const { prices, warnings } = await ask(['BTC', 'DAI', 'FOO']);
    expect(prices).to.deep.equal(['118434.50000000000000001', '0.9998', null]);
    expect(warnings).to.deep.equal(['no such price for "FOO": CryptoCompare has none']);
    expect(requests[0].target).to.equal('/data/pricemulti?fsyms=BTC%2CDAI%2CFOO&tsyms=USD');
    expect(requests[0].headers.authorization).to.equal(`Apikey ${KEY}`);
  });

  it("gives a day's close", async () => {
    const { ask, requests } = await open(reply('{"ETH":{"BTC":0.002616,"USD":1.13,"EUR":1.04}}'));
    expect((await ask(['ETH'], ['2016-01-13'], 'EUR')).prices).to.deep.equal(['1.04']);
    expect(requests[0].target).to.equal(
      '/data/pricehistorical?fsym=ETH&tsyms=EUR&ts=1452643200&calculationType=Close',
    );
  });

  it('gives a range of closes, where a row of zeros is no price', async () => {
    const body = `{"Response":"Success","Message":"","HasWarning":false,"Type":100,"RateLimit":{},
      "Data":{"Aggregated":false,"TimeFrom":1652054400,"TimeTo":1652140800,"Data":[
      {"time":1652054400,"high":0,"low":0,"open":0,"close":0},
      {"time":1652140800,"high":32625.41,"low":29836.19,"open":30076.9,"close":31013.12}]}}`;
    const { ask, requests } = await open(reply(body));
    const { prices } = await ask(['BTC'], ['2022-05-09', '2022-05-10']);
    expect(prices).to.deep.equal([null, '31013.12']);
    expect(requests[0].target).to.equal(
      '/data/v2/histoday?fsym=BTC&tsym=USD&toTs=1652140800&limit=1',
    );
  });

  it('fills each list of symbols up to 300 characters', async () => {
    const tokens = Array.from({ length: 100 }, (_, index) => `T${10_000 + index}`);
    const { ask, requests } = await open(cryptoCompareMarket);
    expect((await ask(tokens)).prices).to.deep.equal(tokens.map(() => '7'));
    const lengths = requests.map(({ url }) => url.searchParams.get('fsyms').length);
    expect(lengths).to.deep.equal([300, 300, 97]);
  });

  for (const days of [['now'], ['2021-01-01'], ['2021-01-01', '2021-01-02']]) {
    it(`keeps odd tokens as text, asked for ${days}`, async () => {
      const sendable = ['<script>', 'A&B', '__proto__', 'A#B=/../?'];
      const { ask, requests } = await open(cryptoCompareMarket);
      const { prices } = await ask([...sendable, 'A,B'], days);
      expect(prices.slice(0, 5).map(Boolean)).to.deep.equal([true, true, true, true, false]);
      const sent = requests.flatMap(({ url: { searchParams } }) =>
        (searchParams.get('fsyms') ?? searchParams.get('fsym')).split(','),
      );
      expect(sent).to.deep.equal(sendable);
      expect(requests[0].target).to.include('%3Cscript%3E');
    });
  }

  it('takes no price from a prototype', async () => {
    const { ask } = await open(
      reply('{"__proto__":{"BTC":{"USD":1}},"ETH":{"__proto__":{"USD":1}}}'),
    );
    expect((await ask(['BTC', 'ETH', 'constructor'])).prices).to.deep.equal([null, null, null]);
  });

  for (const body of [
    { BTC: { USD: 0 } },
    legacyError(2, 'There is no data for the symbol BTC .', { ParamWithError: 'fsym' }),
    legacyError(1, 'cccagg_or_exchange market does not exist for this coin pair (BTC-USD)'),
    legacyError(1, 'CCCAGG market does not exist for this coin pair (BTC-USD)', { Data: [] }),
  ]) {
    it(`reads as no such price: ${body.Message ?? 'a price of 0'}`, async () => {
      const { ask } = await open(reply(body));
      const days = ['2009-01-01', ...(body.Message ? ['2021-01-01', '2021-01-02'] : []), 'now'];
      const { prices, warnings, failure } = await ask(['BTC'], days);
      expect(prices).to.deep.equal(days.map(() => null));
      expect(warnings).to.match(/^no such price for "BTC"/);
      expect(failure).to.equal(undefined);
    });
  }

  const NEEDS_KEY = 'You need a valid auth key or api key to access this endpoint';
  const TOO_LONG = 'fsyms param is invalid. (fsyms length is higher than maxlength: 300)';
  for (const [status, body, code, words, attempts] of [
    [401, keyRequired(), 'PRICE_KEY_REFUSED', 'refused the API key: "API key required', 1],
    [200, legacyError(1, NEEDS_KEY), 'PRICE_KEY_REFUSED', 'refused the API key', 1],
    [200, overLimit({ month: 75771 }), 'PRICE_RATE_LIMITED', 'rest of the month', 1],
    [429, overLimit({ hour: 3001 }), 'PRICE_RATE_LIMITED', 'rest of the hour', 1],
    [200, overLimit({ second: 21 }), 'PRICE_RATE_LIMITED', 'rate limited', 3],
    [200, legacyError(2, 'tsyms is a required param.'), 'PRICE_REQUEST_REFUSED', 'tsyms', 1],
    [200, legacyError(2, TOO_LONG), 'PRICE_REQUEST_REFUSED', 'maxlength', 1],
    [200, { BTC: { USD: 'free' } }, 'PRICE_BAD_RESPONSE', 'unknown shape', 1],
    [200, { BTC: { USD: -1 } }, 'PRICE_BAD_RESPONSE', 'unknown shape', 1],
  ]) {
    it(`fails with ${code} (${words}) on HTTP ${status}`, async () => {
      const { ask, requests } = await open(reply(body, status));
      const { prices, failure } = await ask(['BTC']);
      expect(prices).to.deep.equal([null]);
      expect(failure.code).to.equal(code);
      expect(failure.message).to.include(words);
      expect(requests).to.have.length(attempts);
    });
  }

  it('keeps the prices fetched before a failure', async () => {
    const { ask } = await open(inTurn(reply({ BTC: { USD: 5 } }), reply(overLimit({ day: 1e5 }))));
    const { prices, failure } = await ask(['BTC', 'ETH'], ['2021-01-01']);
    expect(prices).to.deep.equal(['5', null]);
    expect(failure.code).to.equal('PRICE_RATE_LIMITED');
  });

  describe('API key', () => {
    it('is said to be missing when it is', async () => {
      const { ask, requests } = await open(reply(keyRequired(), 401), '');
      expect((await ask(['BTC'])).failure.message).to.include('with no API key');
      expect(requests[0].headers).not.to.have.property('authorization');
    });

    for (const echo of [
      KEY,
      KEY.toUpperCase(),
      KEY.slice(0, 8),
      encodeURIComponent(KEY),
      btoa(KEY),
    ]) {
      it(`is not printed when the server echoes it as ${echo}`, async () => {
        const { ask, url } = await open(reply(keyRequired(`Unknown: ${echo}`), 401));
        const { failure } = await ask(['BTC']);
        expect(failure.fault.reason).to.equal(
          `CryptoCompare at ${new URL(url).host} refused the API key`,
        );
        expect(failure.cause).to.equal(undefined);
      });
    }

    for (const key of ['4f9c2e\n7ab81d', '4f9c2e\x007ab81d', '“4f9c2e7ab81d”']) {
      it(`is neither sent nor printed when it is ${JSON.stringify(key)}`, async () => {
        const { ask, requests } = await open(cryptoCompareMarket, key);
        const { failure } = await ask(['BTC']);
        expect(failure.code).to.equal('PRICE_KEY_MALFORMED');
        expect(failure.stack).not.to.include('4f9c2e');
        expect(requests).to.deep.equal([]);
      });
    }

    it('is not sent on a redirect', async () => {
      const elsewhere = await serve(cryptoCompareMarket);
      const { ask } = await open(reply('', 302, { location: `${elsewhere.url}/data/pricemulti` }));
      expect((await ask(['BTC'])).failure.code).to.equal('PRICE_REDIRECTED');
      expect(elsewhere.requests).to.deep.equal([]);
    });
  });
});
