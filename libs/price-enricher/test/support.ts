import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Decimal } from '@ledgerfold/core';
import { openPriceSource, valueBalances } from '@ledgerfold/price-enricher';

export const DAY = 86_400;
export const NOW = '2026-06-24T15:45:00Z';

/** The longest that a timer can wait, so that no request times out unless a test asks for it. */
const NO_TIMEOUT_MS = 2 ** 31 - 1;

const realNow = Date.now;
export const cleanUps = [];

export const seconds = (time) => Date.parse(time) / 1000;
export const dayAt = (time) => new Date(time * 1000).toISOString().slice(0, 10);
export const daysFrom = (first, length, step = 1) =>
  Array.from({ length }, (_, index) => dayAt(seconds(first) + index * step * DAY));

export function setClock(time) {
  Date.now = () => Date.parse(time);
  performance.now = () => 0;
}

beforeEach(() => setClock(NOW));

afterEach(() => {
  Date.now = realNow;
  delete performance.now;
  for (const cleanUp of cleanUps.splice(0)) cleanUp();
});

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'prices-'));
  cleanUps.push(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function scratchFile(content) {
  const file = join(scratchFolder(), 'prices.txt');
  writeFileSync(file, content);
  return file;
}

/** Answers with this body: text as it is, and anything else as JSON. */
export const reply =
  (body, status = 200, headers = {}) =>
  (_url, response) =>
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));

/** Answers each request with the next handler, and all the rest with the last. */
export const inTurn =
  (...handlers) =>
  (...request) =>
    (handlers.length > 1 ? handlers.shift() : handlers[0])(...request);

export async function serve(handle) {
  const requests = [];
  const server = createServer((request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    requests.push({ target: request.url, url, headers: request.headers });
    handle(url, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  cleanUps.push(stop);
  return { url: `http://127.0.0.1:${server.address().port}`, requests, stop };
}

/** Opens a source with every service on one loopback server, and notes waits instead of waiting. */
export async function service(spec, handle, { env = () => ({}), timing, coinIdsFile } = {}) {
  const server = await serve(handle);
  const waits = [];
  const options = {
    env: {
      CRYPTOCOMPARE_BASE_URL: server.url,
      DEFILLAMA_BASE_URL: server.url,
      FRANKFURTER_BASE_URL: server.url,
      XDG_CACHE_HOME: scratchFolder(),
      ...env(server.url),
    },
    timing: {
      timeoutMs: NO_TIMEOUT_MS,
      sleep: async (milliseconds) => void waits.push(milliseconds),
      ...timing,
    },
    coinIdsFile,
  };
  const source = await openPriceSource(spec, options);
  return { ...server, waits, options, source, ask: (...query) => ask(source, ...query) };
}

export const balancesOf = (amounts) =>
  amounts.map(([token, amount]) => ({ token, balance: Decimal.from(amount) }));

/** Values one of each token on each day. `prices` lists them as text, day by day. */
export async function ask(source, tokens, days = ['now'], currency = undefined) {
  const balances = balancesOf(tokens.map((token) => [token, '1']));
  const snapshots = days.map((day) => ({ day, balances }));
  const report = await valueBalances(snapshots, { source, currency });
  const holdings = report.valuations.flatMap((valuation) => valuation.holdings);
  return {
    ...report,
    prices: holdings.map(({ price }) => price && price.toString()),
    priceDays: holdings.map(({ priceDay }) => priceDay),
  };
}

export const rejection = (promise) =>
  promise.then(
    () => Promise.reject(new Error('expected a rejection')),
    (error) => error,
  );
