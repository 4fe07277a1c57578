import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { valueBalances } from '@ledgerfold/price-enricher';
import { expect } from 'chai';
import { proxyFor } from '../src/services/proxy.js';
import { keylessMarket } from './markets.js';
import { balancesOf, cleanUps, rejection, service } from './support.js';

function carry(client, address) {
  client.write('HTTP/1.1 200 OK\r\n\r\n');
  const server = connect(Number(address.split(':')[1]), '127.0.0.1');
  client.pipe(server.on('error', () => client.destroy())).pipe(client);
}

const refuse = (status) => (client) => client.end(`HTTP/1.1 ${status} No\r\n\r\n`);

/** Opens DefiLlama behind a proxy on loopback, which has `handle` answer each request for a tunnel. */
async function behindProxy(handle, { login = 'alice:hunter%402', env } = {}) {
  const logins = [];
  const proxy = createServer().on('connect', ({ url, headers }, client) => {
    logins.push(headers['proxy-authorization']);
    cleanUps.push(() => client.destroy());
    handle(
      client.on('error', () => client.destroy()),
      url,
    );
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => proxy.close());
  const HTTP_PROXY = `http://${login}@127.0.0.1:${proxy.address().port}`;
  const opened = await service('defillama', keylessMarket, { env: () => ({ HTTP_PROXY, ...env }) });
  return { ...opened, proxy, logins };
}

describe('a proxy', () => {
  for (const [login, sent] of [
    ['alice:hunter%402', 'alice:hunter@2'],
    ['alice:100%', 'alice:100%'],
    ['token', 'token:'],
    ['', undefined],
  ]) {
    it(`carries requests, and alone gets the login "${login}"`, async () => {
      const { ask, logins, requests } = await behindProxy(carry, { login });
      expect((await ask(['BTC'])).prices).to.deep.equal(['7']);
      expect(logins).to.deep.equal([sent && `Basic ${btoa(sent)}`]);
      expect(requests[0].headers).not.to.have.any.keys('authorization', 'proxy-authorization');
    });
  }

  it('is passed by for a host in NO_PROXY', async () => {
    const { ask, logins } = await behindProxy(carry, { env: { NO_PROXY: '127.0.0.1' } });
    expect([(await ask(['BTC'])).prices, logins]).to.deep.equal([['7'], []]);
  });

  for (const [fault, handle, code, words, attempts] of [
    ['wants a login', refuse(407), 'PRICE_PROXY_REFUSED', 'password (HTTP 407)', 1],
    ['forbids the host', refuse(403), 'PRICE_PROXY_REFUSED', 'HTTP 403', 1],
    ['cannot reach the host', refuse(502), 'PRICE_PROXY_REFUSED', 'HTTP 502', 3],
    ['hangs up', (client) => client.end(), 'PRICE_UNREACHABLE', 'ECONNRESET', 3],
  ]) {
    it(`that ${fault} fails with ${code}`, async () => {
      const { ask, logins, requests } = await behindProxy(handle);
      const { failure } = await ask(['BTC']);
      expect([failure.code, logins.length, requests]).to.deep.equal([code, attempts, []]);
      expect(failure.message).to.include(words).and.include('(HTTP_PROXY)');
      expect(failure.message).not.to.match(/alice|hunter/);
    });
  }

  it('that is down is named, and not passed by', async () => {
    const { ask, proxy, requests } = await behindProxy(carry);
    proxy.close();
    const { failure } = await ask(['BTC']);
    expect([failure.code, requests]).to.deep.equal(['PRICE_UNREACHABLE', []]);
    expect(failure.message).to.match(/\(ECONNREFUSED\) through the proxy at 127\.0\.0\.1:\d+ /);
  });

  it('that never answers is left when the request ends', async () => {
    const controller = new AbortController();
    let left;
    const { source } = await behindProxy((client) => {
      left = once(client.resume(), 'end');
      controller.abort();
    });
    const snapshots = [{ day: 'now', balances: balancesOf([['BTC', '1']]) }];
    await rejection(valueBalances(snapshots, { source, signal: controller.signal }));
    await left;
  });

  for (const url of [
    '127.0.0.1:3128',
    'alice:hunter2@127.0.0.1',
    'socks5://127.0.0.1',
    'http://alice:12/hunter@127.0.0.1',
  ]) {
    it(`cannot be ${url}, which is not printed`, async () => {
      const env = () => ({ http_proxy: url });
      const error = await rejection(service('defillama', keylessMarket, { env }));
      expect(error.code).to.equal('USAGE_PROXY_URL');
      expect(error.message)
        .to.include('http_proxy')
        .and.not.match(/alice|hunter|127/);
    });
  }
});

describe('the choice of a proxy', () => {
  const [a, b] = ['http://a.test', 'http://b.test'];

  for (const [scheme, env, expected] of [
    ['https', {}, undefined],
    ['https', { HTTPS_PROXY: a, HTTP_PROXY: b }, a],
    ['https', { HTTPS_PROXY: '', HTTP_PROXY: b }, b],
    ['https', { HTTPS_PROXY: a, https_proxy: b }, b],
    ['https', { HTTPS_PROXY: a, NO_PROXY: '*', no_proxy: 'other.test' }, a],
    ['http', { HTTPS_PROXY: a }, undefined],
  ]) {
    it(`is ${expected} for ${scheme} with ${JSON.stringify(env)}`, () => {
      expect(proxyFor(new URL(`${scheme}://prices.test`), env)?.origin).to.equal(expected);
    });
  }

  for (const [NO_PROXY, isExempt] of [
    ['*', true],
    ['other.test, API.prices.test', true],
    ['prices.test', true],
    ['.prices.test', true],
    ['*.prices.test:443', true],
    ['prices.test:80', false],
    ['rices.test', false],
  ]) {
    it(`${isExempt ? 'exempts' : 'does not exempt'} api.prices.test with NO_PROXY=${NO_PROXY}`, () => {
      const proxy = proxyFor(new URL('https://api.prices.test'), { HTTPS_PROXY: a, NO_PROXY });
      expect(proxy === undefined).to.equal(isExempt);
    });
  }
});
