import { valueBalances } from '@ledgerfold/price-enricher';
import { expect } from 'chai';
import { cryptoCompareMarket, keylessMarket } from './markets.js';
import { balancesOf, inTurn, rejection, reply, service } from './support.js';

const hang = () => undefined;
const stall = (_url, response) => response.writeHead(200).write('{"BTC":');
const cutOff = (_url, response) =>
  response.writeHead(200, { 'content-length': 99 }).write('{"BTC":', () => response.destroy());

for (const [name, spec, token, market] of [
  ['CryptoCompare', 'cryptocompare', 'BTC', cryptoCompareMarket],
  ['DefiLlama', 'defillama', 'BTC', keylessMarket],
  ['Frankfurter', 'defillama', 'EUR', keylessMarket],
]) {
  describe(`a faulty connection to ${name}`, () => {
    for (const [fault, handle, code, words] of [
      ['a hang', hang, 'PRICE_TIMED_OUT', 'did not answer'],
      ['a body that stalls', stall, 'PRICE_TIMED_OUT', 'did not answer'],
      ['a cut-off body', cutOff, 'PRICE_BAD_RESPONSE', 'cut off'],
      ['unfinished JSON', reply('{"BTC":{"USD":11'), 'PRICE_BAD_RESPONSE', 'other than JSON'],
      ['HTML', reply('<html>Sign in</html>'), 'PRICE_BAD_RESPONSE', 'other than JSON'],
      ['an HTML error', reply('<html>Bad gateway</html>', 502), 'PRICE_UNAVAILABLE', 'HTTP 502'],
    ]) {
      it(`fails after three attempts on ${fault}`, async () => {
        const timing = code === 'PRICE_TIMED_OUT' ? { timeoutMs: 20 } : {};
        const { ask, waits } = await service(spec, handle, { timing });
        const { prices, failure } = await ask([token]);
        expect([prices, failure.code, waits]).to.deep.equal([[null], code, [500, 1000]]);
        expect(failure.message).to.include(name).and.include(words);
      });
    }

    it('recovers when a later attempt works', async () => {
      const { ask } = await service(spec, inTurn(cutOff, reply('', 503), market));
      const { prices, failure } = await ask([token]);
      expect(prices[0]).to.be.a('string');
      expect(failure).to.equal(undefined);
    });
  });
}

describe('requests', () => {
  const limited = (retryAfter) => reply('', 429, { 'retry-after': retryAfter });

  for (const [retryAfter, wait] of [
    ['7', 7000],
    ['Wed, 24 Jun 2026 15:45:09 GMT', 9000],
    ['soon', 500],
  ]) {
    it(`wait ${wait} ms for Retry-After: ${retryAfter}`, async () => {
      const { ask, waits } = await service('defillama', inTurn(limited(retryAfter), keylessMarket));
      expect([(await ask(['BTC'])).prices, waits]).to.deep.equal([['7'], [wait]]);
    });
  }

  it('fail at once for a Retry-After beyond the bound', async () => {
    const { ask, waits } = await service('defillama', limited('3600'));
    const { failure } = await ask(['BTC']);
    expect([failure.code, waits]).to.deep.equal(['PRICE_RATE_LIMITED', []]);
    expect(failure.message).to.include('a wait of 3600 s');
  });

  it('keep their pace', async () => {
    const timing = { intervalMs: 600_000 };
    const { ask, waits } = await service('cryptocompare', cryptoCompareMarket, { timing });
    await ask(['BTC', 'ETH'], ['2021-01-01']);
    expect(waits).to.deep.equal([600_000]);
  });

  it('name the cause when the server drops the connection', async () => {
    const { ask } = await service('defillama', (_url, response) => response.destroy());
    expect((await ask(['BTC'])).failure.code).to.equal('PRICE_UNREACHABLE');
  });

  it('give up on an endless body', async () => {
    const { ask } = await service('defillama', reply(' '.repeat(17 * 1024 * 1024)));
    expect((await ask(['BTC'])).failure.message).to.include('far more than was asked for');
  });

  it('reject when aborted, which is no failure of the source', async () => {
    const controller = new AbortController();
    const { source } = await service('defillama', () => controller.abort());
    const snapshots = [{ day: 'now', balances: balancesOf([['BTC', '1']]) }];
    const error = await rejection(valueBalances(snapshots, { source, signal: controller.signal }));
    expect(error.name).to.equal('AbortError');
  });

  it("print a server's words harmlessly", async () => {
    const { ask } = await service('defillama', reply({ message: '\x1b[2Jgone' }, 400));
    expect((await ask(['BTC'])).failure.message).to.include('"\\u001b[2Jgone"');
  });

  for (const secret of ['hunter@2', 'k3y1np4th', 'k3y1nqu3ry']) {
    it(`send, and never print, ${secret} in a base URL`, async () => {
      const env = (url) => ({
        DEFILLAMA_BASE_URL: `${url.replace('//', '//alice:hunter%402@')}/k3y1np4th/?k=k3y1nqu3ry`,
      });
      const { ask, requests } = await service('defillama', reply({ message: secret }, 403), {
        env,
      });
      expect((await ask(['BTC'])).failure.message).not.to.match(/alice|hunter|k3y/);
      expect(requests[0].target).to.equal(
        '/k3y1np4th/prices/current/coingecko:bitcoin?k=k3y1nqu3ry',
      );
      expect(requests[0].headers.authorization).to.equal(`Basic ${btoa('alice:hunter@2')}`);
    });
  }

  it('need an http base URL, and do not print a bad one', async () => {
    const env = () => ({ FRANKFURTER_BASE_URL: 'alice:hunter2@127.0.0.1' });
    const error = await rejection(service('defillama', keylessMarket, { env }));
    expect(error.code).to.equal('USAGE_BASE_URL');
    expect(error.message).to.include('FRANKFURTER_BASE_URL').and.not.include('hunter2');
  });
});
