import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { ENV } from './cli.js';

const DAY = 86_400;

const servers = [];
afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
  // A later server may be given the port of an earlier one, and with it, its cached prices.
  rmSync(join(ENV.XDG_CACHE_HOME, 'ledgerfold/prices-v1'), { recursive: true, force: true });
});

/**
 * Stands in for every price service, on loopback, until the test ends. `answer` is given a request's
 * URL, and returns its JSON body, or `{ status, body }`.
 */
export async function priceServer(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    requests.push({ url, headers: request.headers });
    const answered = answer(url);
    const { status = 200, body = answered } = answered;
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const base = `http://127.0.0.1:${server.address().port}`;
  const env = {
    CRYPTOCOMPARE_BASE_URL: base,
    DEFILLAMA_BASE_URL: base,
    FRANKFURTER_BASE_URL: base,
    NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'no-request-timeout.cjs'))}`,
  };
  return { requests, env };
}

/** A proxy on loopback, until the test ends. `tunnels` lists the addresses that it was asked for. */
export async function proxyServer(login) {
  const tunnels = [];
  const server = createServer().on('connect', ({ url, headers }, client) => {
    client.on('error', () => client.destroy());
    if (headers['proxy-authorization'] !== `Basic ${btoa(login)}`) {
      client.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
      return;
    }
    tunnels.push(url);
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    const service = connect(Number(url.split(':')[1]), '127.0.0.1');
    client.pipe(service.on('error', () => client.destroy())).pipe(client);
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { tunnels, host: `127.0.0.1:${server.address().port}` };
}

function dayAt(seconds) {
  return new Date(seconds * 1000).toISOString().slice(0, 10);
}

/** `priceOf` is given a ticker and a day, or "now". To this service, a price of 0 means none. */
export function cryptoCompare(priceOf) {
  return ({ pathname, searchParams }) => {
    const { fsym, fsyms, tsyms, ts, toTs, limit } = Object.fromEntries(searchParams);
    if (pathname === '/data/pricemulti') {
      return Object.fromEntries(
        fsyms.split(',').map((token) => [token, { [tsyms]: priceOf(token, 'now') }]),
      );
    }
    if (pathname === '/data/pricehistorical')
      return { [fsym]: { [tsyms]: priceOf(fsym, dayAt(ts)) } };
    const rows = Array.from({ length: Number(limit) + 1 }, (_, at) => {
      const time = toTs - (limit - at) * DAY;
      return { time, close: priceOf(fsym, dayAt(time)) };
    });
    return { Response: 'Success', Type: 100, Data: { Data: rows } };
  };
}

/** `priceOf` is given a coin's id and a day, which closes at the midnight after it. */
export function defiLlama(priceOf) {
  return ({ pathname, searchParams }) => {
    const [, path, , instant] = pathname.split('/');
    const { start, span, coins } = Object.fromEntries(searchParams);
    const sampleAt = (id, timestamp) => ({ timestamp, price: priceOf(id, dayAt(timestamp - DAY)) });
    const seriesOf = (id, instants) => ({ prices: instants.map((time) => sampleAt(id, time)) });
    if (path === 'batchHistorical') {
      const wanted = Object.entries(JSON.parse(coins));
      return { coins: Object.fromEntries(wanted.map(([id, times]) => [id, seriesOf(id, times)])) };
    }
    const midnights = Array.from({ length: Number(span) }, (_, at) => Number(start) + at * DAY);
    const coinOf = (id) =>
      path === 'chart' ? seriesOf(id, midnights) : sampleAt(id, Number(instant));
    const ids = pathname.split('/').at(-1).split(',');
    return { coins: Object.fromEntries(ids.map((id) => [id, coinOf(id)])) };
  };
}
