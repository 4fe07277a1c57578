import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { exactJson, file, folder, ledger, run } from './support/cli.js';
import { cryptoCompare, priceServer } from './support/price-server.js';
import { workbookOf } from './support/workbook.js';

const ROWS = ['2020-04-01T10:00:00Z,DEPOSIT,BTC,2', '2020-04-01T10:00:00Z,DEPOSIT,FOO,10'];
const LEDGER = ledger('ledger.csv', ...ROWS);
const GAPS = file('gaps.csv', 'Date,Token,Currency,Price\n2020-04-09,FOO,USD,0.5\n');
const DOWNLOAD = 'Date,Open,Close\n2020-04-09,1,100\n';
const VALUED = { BTC: { balance: '2', USD: '200' }, FOO: { balance: '10', USD: '5' } };
const KEY = { CRYPTOCOMPARE_API_KEY: 'c0ffee1234567890decaf' };

function value(sources, options = {}, ledgers = LEDGER) {
  const flags = sources.flatMap((source) => ['--prices', source]);
  return run([ledgers, '--as-of', '2020-04-09', ...flags], options);
}

describe('a price file', () => {
  it.each([
    ['BTC-USD.csv.gz', gzipSync(DOWNLOAD)],
    ['btc.csv', Buffer.from(`\ufeff${DOWNLOAD}`, 'utf16le')],
  ])('is read from %s, and the run says what it assumed', async (name, content) => {
    const { stdout, stderr } = await value([file(name, content), GAPS]);
    expect(exactJson(stdout)).toEqual(VALUED);
    expect(stderr).toContain(`${name}: took the coin as "BTC" (from its name)`);
    expect(stderr).toContain(`Prices: ${name}, then gaps.csv, at the close of 2020-04-09`);
  });

  it('is read from a workbook with a sheet for each coin', async () => {
    const sheet = (price) => [
      ['Date', 'Price'],
      ['2020-04-09', price],
    ];
    const book = workbookOf({ BTC: sheet(100), Notes: [['by hand']], FOO: sheet(0.5) });
    expect(exactJson((await value([file('prices.xlsx', book)])).stdout)).toEqual(VALUED);
  });

  it('needs BTC=FILE if nothing names its coin', async () => {
    const refused = await value([file('download.csv', DOWNLOAD)]);
    expect([refused.status, refused.stderr]).toEqual([3, expect.stringContaining('BTC=FILE')]);
    expect(exactJson((await value(['BTC=download.csv', GAPS])).stdout)).toEqual(VALUED);
  });
});

describe('repeated --prices', () => {
  it("fills a service's gaps with no warning", async () => {
    const { env } = await priceServer(cryptoCompare((token) => (token === 'BTC' ? 100 : 0)));
    const { status, stdout, stderr } = await value(['cryptocompare', GAPS], {
      env: { ...env, ...KEY },
    });
    expect([status, exactJson(stdout)]).toEqual([0, VALUED]);
    expect(stderr).not.toContain('Warning');
  });

  it('does not tell a service of the tokens that a file has priced', async () => {
    const { env, requests } = await priceServer(cryptoCompare(() => 100));
    const { stdout } = await value([GAPS, 'cryptocompare'], { env: { ...env, ...KEY } });
    expect(exactJson(stdout)).toEqual(VALUED);
    expect(requests.map(({ url }) => url.searchParams.get('fsym'))).toEqual(['BTC']);
  });

  it('drops the sources before none', async () => {
    const { stdout, stderr } = await value([GAPS, 'none']);
    expect(exactJson(stdout).FOO.USD).toBeNull();
    expect(stderr).not.toMatch(/prices:/i);
  });
});

describe('a folder of prices within a folder of ledgers', () => {
  mkdirSync(join(folder, 'books/prices'), { recursive: true });
  ledger('books/ledger.csv', ...ROWS);
  file('books/prices/BTC-USD.csv', DOWNLOAD);
  file('books/prices/foo.journal', 'P 2020-04-09 FOO $0.5\n');
  file('books/prices/notes.txt', 'Downloaded in April.\n');

  it('is read for prices, and not for transactions', async () => {
    const { status, stdout } = await value(['books/prices'], {}, 'books');
    expect([status, exactJson(stdout)]).toEqual([0, VALUED]);
  });

  it.each([
    ['books/prices', ['--html']],
    ['BTC=books/prices/BTC-USD.csv', ['--on-error', 'skip', '--rejects']],
  ])('is not overwritten, given as %s', async (source, flags) => {
    const prices = ['--prices', GAPS, '--prices', source];
    const output = [...flags, 'books/prices/BTC-USD.csv'];
    const { status, stderr } = await run(['history', LEDGER, ...prices, ...output]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('would overwrite')]);
  });
});
