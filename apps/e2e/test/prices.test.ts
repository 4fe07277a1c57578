import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { exactJson, file, folder, ledger, run } from './support/cli.js';
import { cryptoCompare, defiLlama, priceServer, proxyServer } from './support/price-server.js';

const KEY = 'c0ffee1234567890decaf';
const LEDGER = ledger(
  'ledger.csv',
  '2019-01-15T10:00:00Z,DEPOSIT,BTC,1.5',
  '2019-03-05T10:00:00Z,DEPOSIT,ETH,10',
);
const UNPRICED = { BTC: { balance: '1.5', USD: null }, ETH: { balance: '10', USD: null } };
const AT_100 = { BTC: { balance: '1.5', USD: '150' }, ETH: { balance: '10', USD: '1000' } };

const pathsOf = (requests) => requests.map(({ url }) => url.pathname);

describe('the API key', () => {
  mkdirSync(join(folder, 'project'));
  file('project/.env', `CRYPTOCOMPARE_API_KEY=${KEY}\n`);
  const cwd = join(folder, 'project');

  it.each([
    ['the environment', { variables: { CRYPTOCOMPARE_API_KEY: KEY } }, KEY],
    ['.env', { cwd }, KEY],
    [
      'the environment before .env',
      { cwd, variables: { CRYPTOCOMPARE_API_KEY: 'beef5678' } },
      'beef5678',
    ],
  ])('comes from %s, and goes in one header alone', async (_, { cwd = folder, variables }, key) => {
    const { env, requests } = await priceServer(cryptoCompare(() => 100));
    const { stdout, stderr } = await run([join(folder, LEDGER)], {
      cwd,
      env: { ...env, ...variables },
    });
    expect(exactJson(stdout)).toEqual(AT_100);
    expect(requests).toHaveLength(1);
    const [
      {
        url,
        headers: { authorization, ...otherHeaders },
      },
    ] = requests;
    expect(authorization).toBe(`Apikey ${key}`);
    expect(JSON.stringify([url, otherHeaders, stdout, stderr])).not.toContain(key);
  });

  it('is not printed when the service echoes it', async () => {
    const { env } = await priceServer(() => ({
      status: 401,
      body: { Data: {}, Err: { type: 2, message: `The key ${KEY} is not valid` } },
    }));
    const { status, stdout, stderr } = await run([LEDGER], {
      env: { ...env, CRYPTOCOMPARE_API_KEY: KEY },
    });
    expect(status).toBe(3);
    expect(stderr).toContain('CRYPTOCOMPARE_API_KEY');
    expect(stdout + stderr).not.toContain(KEY);
  });
});

describe('the choice of a price source', () => {
  const prices = file('prices.journal', 'P 2019-01-01 BTC $100\nP 2019-01-01 ETH $100\n');
  const key = { CRYPTOCOMPARE_API_KEY: KEY };

  it.each([
    ['none is named', [], {}, UNPRICED],
    [
      '--prices none overrides all',
      ['--prices', 'none'],
      { ...key, LEDGERFOLD_PRICES: 'defillama' },
      UNPRICED,
    ],
    ['LEDGERFOLD_PRICES=none overrides a key', [], { ...key, LEDGERFOLD_PRICES: 'none' }, UNPRICED],
    ['LEDGERFOLD_PRICES names a file', [], { ...key, LEDGERFOLD_PRICES: prices }, AT_100],
  ])('makes no request when %s', async (_, flags, variables, expected) => {
    const { env, requests } = await priceServer(cryptoCompare(() => 7));
    const { status, stdout } = await run([LEDGER, ...flags], { env: { ...env, ...variables } });
    expect({ status, requests, result: exactJson(stdout) }).toEqual({
      status: 0,
      requests: [],
      result: expected,
    });
  });

  it("takes a service from LEDGERFOLD_PRICES, and does not send it another's key", async () => {
    const { env, requests } = await priceServer(defiLlama(() => 100));
    const { stdout, stderr } = await run([LEDGER, '--as-of', '2019-03-31'], {
      env: { ...env, ...key, LEDGERFOLD_PRICES: 'defillama' },
    });
    expect(exactJson(stdout)).toEqual(AT_100);
    expect(stderr).toContain('Prices: DefiLlama, at the close of 2019-03-31');
    expect(JSON.stringify(requests)).not.toContain(KEY);
  });
});

describe('a price service', () => {
  it.each([
    ['portfolio', [], UNPRICED],
    ['history', ['--every', 'year'], { '2019-12-31': UNPRICED }],
  ])(
    'that fails leaves the balances of %s whole, with exit status 3',
    async (command, flags, expected) => {
      const { env } = await priceServer(() => ({ status: 400, body: { message: 'not today' } }));
      const { status, stdout, stderr } = await run(
        [command, LEDGER, ...flags, '--prices', 'defillama'],
        { env },
      );
      expect(status).toBe(3);
      expect(exactJson(stdout)).toEqual(expected);
      expect(stderr).toMatch(/DefiLlama.*not today/);
    },
  );

  it('values coins and money in another currency', async () => {
    const coins = defiLlama((_, day) => (day === '2019-03-29' ? 4000.1 : 1));
    const { env } = await priceServer((url) => {
      if (!url.pathname.startsWith('/v2/rate/')) return coins(url);
      const [base, quote] = url.pathname.split('/').slice(-2);
      return {
        date: url.searchParams.get('date'),
        base,
        quote,
        rate: { USD: 0.9, GBP: 1.2 }[base],
      };
    });
    const name = ledger(
      'money.csv',
      ...['BTC', 'EUR', 'GBP', 'USD'].map((token) => `1546344000,DEPOSIT,${token},3`),
    );
    const { stdout } = await run(
      [name, '--prices', 'defillama', '--currency', 'eur', '--as-of', '2019-03-29'],
      { env },
    );
    expect(exactJson(stdout)).toEqual({
      BTC: { balance: '3', EUR: '10800.27' },
      EUR: { balance: '3', EUR: '3' },
      GBP: { balance: '3', EUR: '3.6' },
      USD: { balance: '3', EUR: '2.7' },
    });
  });

  it.each([
    ['defillama', defiLlama, ['/chart/coingecko:bitcoin,coingecko:ethereum']],
    ['cryptocompare', cryptoCompare, ['/data/v2/histoday', '/data/v2/histoday']],
  ])('gives a history in ranges, and only once: %s', async (source, service, paths) => {
    const { env, requests } = await priceServer(service((_, day) => Number(day.slice(-2))));
    const args = ['history', LEDGER, '--every', 'day', '--prices', source];
    const first = await run(args, { env });
    const periods = exactJson(first.stdout);
    expect(Object.keys(periods)).toHaveLength(50);
    for (const [day, { BTC }] of Object.entries(periods)) {
      expect(BTC.USD).toBe(String(1.5 * day.slice(-2)));
    }
    expect(pathsOf(requests.splice(0))).toEqual(paths);

    expect(await run(args, { env })).toMatchObject({ status: 0, stdout: first.stdout });
    expect(requests).toEqual([]);
  });

  it('gives a monthly history of 6 coins over 8 years in 2 requests', async () => {
    const { env, requests } = await priceServer(defiLlama((_, day) => Number(day.slice(0, 4))));
    const tokens = ['ADA', 'BCH', 'BTC', 'ETH', 'MATIC', 'XRP'];
    const name = ledger('six.csv', ...tokens.map((token) => `1515000000,DEPOSIT,${token},1`));
    const flags = ['--every', 'month', '--to', '2025-12-31', '--prices', 'defillama'];
    const periods = Object.entries(
      exactJson((await run(['history', name, ...flags], { env })).stdout),
    );
    expect(periods).toHaveLength(96);
    for (const [day, holdings] of periods) {
      expect(tokens.map((token) => holdings[token].USD)).toEqual(tokens.map(() => day.slice(0, 4)));
    }
    expect(pathsOf(requests)).toEqual(['/batchHistorical', '/batchHistorical']);
  });

  it("is sent a token's name as text", async () => {
    const tokens = ['#X', '<SCRIPT>', 'A&B', 'C&TSYMS=EUR'];
    const { env, requests } = await priceServer(cryptoCompare((token) => token.length));
    const name = ledger('names.csv', ...tokens.map((token) => `1546344000,DEPOSIT,${token},1`));
    const { stdout } = await run([name, '--prices', 'cryptocompare'], { env });
    expect(requests.map(({ url }) => Object.fromEntries(url.searchParams))).toEqual([
      { fsyms: tokens.join(), tsyms: 'USD' },
    ]);
    expect(exactJson(stdout)['A&B']).toEqual({ balance: '1', USD: '3' });
  });
});

describe('a proxy', () => {
  async function runThrough(login) {
    const { env } = await priceServer(defiLlama(() => 100));
    const { host, tunnels } = await proxyServer('alice:hunter2');
    const result = await run([LEDGER, '--prices', 'defillama', '--as-of', '2019-03-31'], {
      env: { ...env, HTTP_PROXY: `http://${login}@${host}` },
    });
    return { ...result, tunnels };
  }

  it('carries the requests', async () => {
    const { stdout, tunnels } = await runThrough('alice:hunter2');
    expect(exactJson(stdout)).toEqual(AT_100);
    expect(tunnels).toHaveLength(1);
  });

  it('that refuses the login is named, and the login is not', async () => {
    const { status, stdout, stderr } = await runThrough('alice:hunter3');
    expect([status, exactJson(stdout)]).toEqual([3, UNPRICED]);
    expect(stderr).toMatch(/HTTP_PROXY.*HTTP 407/);
    expect(stderr).not.toMatch(/alice|hunter/);
  });
});
