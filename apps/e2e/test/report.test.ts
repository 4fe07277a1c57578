import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  chmodSync,
  linkSync,
} from 'node:fs';
import { join } from 'node:path';
import { describeInBrowser, inkOf, labelsOf, painted, pointAt } from './support/browser.js';
import { CLI, file, folder, ledger, run, start } from './support/cli.js';
import { cryptoCompare, priceServer } from './support/price-server.js';

const pathOf = (name) => join(folder, name);
const read = (name) => readFileSync(pathOf(name), 'utf8');
const priceFile = (name, ...rows) => file(name, ['date,base,quote,amount', ...rows, ''].join('\n'));

const LEDGER = ledger(
  'ledger.csv',
  '2019-01-01T12:00:00Z,DEPOSIT,BTC,2',
  '2019-01-01T12:00:00Z,DEPOSIT,ETH,10.000000000000000001',
  '2019-01-07T12:00:00Z,WITHDRAWAL,BTC,0.5',
);
const PRICES = priceFile('prices.csv', '2019-01-01,BTC,USD,4000', '2019-01-01,ETH,USD,150.5');
const DAILY = [LEDGER, '--every', 'day'];

let reports = 0;

async function report(args, { status = 0, env } = {}) {
  const name = `report-${(reports += 1)}.html`;
  expect(await run(['history', ...args, '--html', name], { env })).toMatchObject({ status });
  return name;
}

describe('history --html', () => {
  it('writes a page that may load nothing, and prints the usual result', async () => {
    const args = ['history', LEDGER, '--prices', PRICES];
    const [plain, withPage] = await Promise.all([run(args), run([...args, '--html', 'a.html'])]);
    expect(withPage).toMatchObject({ status: 0, stdout: plain.stdout });
    expect(withPage.stderr).toContain('Wrote a.html');

    const [, policy] = /"Content-Security-Policy"\s+content="(.*?)"/.exec(read('a.html'));
    expect(policy.replaceAll('&#39;', '').replace(/sha256-[^;]+/g, 'HASH')).toBe(
      'default-src none; script-src HASH; style-src HASH; base-uri none; form-action none',
    );
  });

  it("carries the chart library's licence, as the bundle does", async () => {
    const licence = /# uplot\s+The MIT License[^#]+Leon Sorokin\s+Permission is hereby granted/;
    expect(read(await report([LEDGER]))).toMatch(licence);
    expect(readFileSync(join(CLI, '../THIRD-PARTY-LICENSES.txt'), 'utf8')).toMatch(licence);
  });

  it('replaces a page whole, keeping its link and its privacy', async () => {
    mkdirSync(pathOf('out'));
    chmodSync(pathOf(file('out/page.html', 'old')), 0o600);
    symlinkSync('page.html', pathOf('out/link.html'));
    linkSync(pathOf('out/page.html'), pathOf('held-open.html'));

    await run(['history', LEDGER, '--html', 'out/link.html']);
    expect(read('out/page.html')).toMatch(/^<!doctype html>.*<\/html>$/s);
    expect(read('held-open.html')).toBe('old');
    expect(statSync(pathOf('out/page.html')).mode & 0o777).toBe(0o600);
    expect(lstatSync(pathOf('out/link.html')).isSymbolicLink()).toBe(true);
    expect(readdirSync(pathOf('out')).sort()).toEqual(['link.html', 'page.html']);
  });

  it('leaves the old page alone when the ledger is bad', async () => {
    const bad = ledger('bad.csv', '1546344000,DEPOSIT,BTC,1', '1546344000,DEPOSIT,BTC,one');
    const result = await run(['history', bad, '--html', file('kept.html', 'old')]);
    expect(result).toMatchObject({ status: 1, stdout: '' });
    expect(read('kept.html')).toBe('old');
  });

  symlinkSync(LEDGER, pathOf('alias.html'));
  it.each([
    ['a ledger', [LEDGER, '--html', 'alias.html'], 2, 'would overwrite the input "ledger.csv"'],
    ['the price file', ['--prices', PRICES, '--html', PRICES], 2, 'would overwrite the input'],
    ['the layout', ['--layout', file('l.json', '{}'), '--html', 'l.json'], 2, 'would overwrite'],
    ['the rejects', ['--on-error', 'skip', '--rejects', 'r', '--html', './r'], 2, 'the same file'],
    ['standard output', ['--html', '-'], 2, 'takes the name of a file'],
    ['a folder', ['--html', '.'], 2, 'this is a directory'],
    ['a missing folder', ['--html', 'none/a.html'], 1, 'none/a.html: no such file or directory'],
  ])('refuses to write to %s, before it reads', async (_, args, status, message) => {
    // Standard input stays open, so a run that began to read would never end.
    const result = await start(['history', '-', ...args], { input: null }).done;
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describeInBrowser('the HTML report', (open) => {
  const textOf = async (page, selector) =>
    (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
  const tableOf = (page) =>
    page
      .locator('tr')
      .evaluateAll((rows) =>
        rows.map(({ cells }) => [...cells].map((cell) => cell.textContent.trim())),
      );
  const valueChart = (page) => page.locator('#value .chart');
  const balanceChart = (page, at) => page.locator('#balances .chart').nth(at);
  const everyDay = Array(7).fill(true);

  let priced;
  beforeAll(async () => {
    priced = await report([...DAILY, '--prices', pathOf(PRICES)]);
  });

  it('draws value and balances, and lists the holdings with every digit', async () => {
    const page = await open(priced);
    expect(await textOf(page, '#headline')).toEqual(['TOTAL VALUE ON 2019-01-07 7,505.00 USD']);
    expect(await textOf(page, '.facts li')).toEqual([
      '3 transactions',
      '7 days to 2019-01-07 (UTC)',
      'Prices: prices.csv',
    ]);
    expect(await inkOf(valueChart(page), '--total', 7)).toEqual(everyDay);
    expect(await inkOf(balanceChart(page, 0), '--line-1', 7)).toEqual(everyDay);
    expect(await inkOf(balanceChart(page, 1), '--line-2', 7)).toEqual(everyDay);
    expect(await labelsOf(valueChart(page))).toEqual(expect.arrayContaining(['0', '8K', '10K']));
    expect(await tableOf(page)).toEqual([
      ['Token', 'Balance', 'Price (USD)', 'Value (USD)', 'Share'],
      ['BTC', '1.5', '4,000.00', '6,000.00', '79.9%'],
      ['ETH', '10.000000000000000001', '150.50', '1,505.0000000000000001505', '20.1%'],
      ['Total', '7,505.0000000000000001505', ''],
    ]);
  });

  it.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago'])(
    'reads out the same days in %s',
    async (timezoneId) => {
      const page = await open(priced, { timezoneId });
      const days = (await labelsOf(valueChart(page))).filter((label) => label.startsWith('201'));
      expect(days).toEqual([1, 2, 3, 4, 5, 6, 7].map((day) => `2019-01-0${day}`));
      await pointAt(valueChart(page), 0);
      expect(await textOf(page, '.legend')).toEqual([
        '2019-01-01 Total 9,505.00 BTC 8,000.00 ETH 1,505.00',
      ]);
      expect((await textOf(page, 'figcaption'))[0]).toBe('BTC 2019-01-01 2');
    },
  );

  it('zooms every chart to the days that are dragged over', async () => {
    const page = await open(priced);
    await pointAt(valueChart(page), 0.4);
    await page.mouse.down();
    await pointAt(valueChart(page), 0.9);
    await page.mouse.up();
    await pointAt(balanceChart(page, 0), 0.2);
    expect(await textOf(page, 'time')).toEqual(Array(3).fill('2019-01-04'));
  });

  it('hides a line on request, and follows a change to dark mode', async () => {
    const page = await open(priced);
    await page.getByRole('button', { name: 'BTC' }).click();
    expect(await inkOf(valueChart(page), '--line-1', 7)).not.toContain(true);
    expect(await inkOf(balanceChart(page, 0), '--line-1', 7)).toEqual(everyDay);

    const light = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    await page.emulateMedia({ colorScheme: 'dark' });
    await painted(page);
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).not.toBe(
      light,
    );
    expect(await inkOf(valueChart(page), '--line-2', 7)).toEqual(everyDay);
  });

  it('shows a missing price as a gap, and a total without it as partial', async () => {
    const closes = { BTC: [900, 900, 0, 900, 0, 900, 900], ETH: [50, 50, 0, 50, 0, 0, 0] };
    const { env } = await priceServer(
      cryptoCompare((token, day) => closes[token][day.slice(-1) - 1]),
    );
    const page = await open(await report([...DAILY, '--prices', 'cryptocompare'], { env }));

    const drawn = async (color) => (await inkOf(valueChart(page), color, 7)).map(Number).join('');
    expect(await drawn('--total')).toBe('1101000');
    expect(await drawn('--caution')).toBe('0000011');
    expect(await drawn('--line-2')).toBe('1101000');
    expect(await textOf(page, '#headline')).toEqual([
      'PARTIAL VALUE ON 2019-01-07 1,350.00 USD Leaves out 1 token with no price',
    ]);
    expect((await tableOf(page)).slice(2)).toEqual([
      ['ETH', '10.000000000000000001', 'no price', '-', '-'],
      ['Partial total, of priced tokens only', '1,350.00', ''],
    ]);
    await pointAt(valueChart(page), 2 / 6);
    expect(await textOf(page, '.legend')).toEqual([
      '2019-01-03 2 unpriced Total unknown Partial total - BTC no price ETH no price',
    ]);
  });

  it('keeps the names of tokens and files as text', async () => {
    const tokens = ['<!--', '</SCRIPT>', '<SCRIPT>', 'A&B', '__PROTO__', 'A&LT;'];
    const name = `<img src=x onerror="alert('$&')"><!--&amp;.csv`;
    ledger(name, ...tokens.map((token) => `1546344000,DEPOSIT,${token.toLowerCase()},1`));
    const prices = priceFile(
      '<b>.csv',
      ...tokens.slice(1).map((token, at) => `2019-01-31,${token},USD,${at + 1}`),
    );
    const page = await open(await report([name, '--prices', prices]));

    expect(await page.title()).toBe(`${name}: portfolio history`);
    expect(await textOf(page, 'h1')).toEqual([name]);
    expect(await textOf(page, '.facts li')).toContain('Prices: <b>.csv');
    expect(await textOf(page, '.notice')).toEqual([expect.stringContaining('price for "<!--"')]);
    expect(await textOf(page, 'tbody th')).toEqual(tokens.toReversed());
    expect(await textOf(page, 'figcaption bdi')).toEqual(tokens.toReversed());
    expect(await textOf(page, '.legend bdi')).toEqual([
      'Partial total',
      ...tokens.slice(1).reverse(),
    ]);
    expect(await page.locator('script, img').count()).toBe(2);
  });

  it('says that the price source failed, and still shows the balances', async () => {
    const { env } = await priceServer(() => ({ status: 401, body: {} }));
    const page = await open(
      await report([...DAILY, '--prices', 'cryptocompare'], { env, status: 3 }),
    );
    expect(await page.getByRole('alert').innerText()).toMatch(/source failed.*CryptoCompare/s);
    expect(await inkOf(balanceChart(page, 0), '--line-other', 7)).toEqual(everyDay);
    expect(await page.locator('#headline, #value, tfoot').count()).toBe(0);
  });

  it('draws one period with no prices, and owns up to skipped rows', async () => {
    const name = ledger('one.csv', '1546344000,WITHDRAWAL,BTC,1234.5', '1546344000,DEPOSIT,BTC,x');
    const page = await open(await report([name, '--on-error', 'skip']));
    expect(await textOf(page, '.empty')).toEqual([expect.stringContaining('--prices defillama')]);
    expect(await textOf(page, '.notice')).toEqual([expect.stringContaining('1 bad row skipped')]);
    expect(await inkOf(balanceChart(page, 0), '--line-other', 1)).toEqual([true]);
    expect(await labelsOf(balanceChart(page, 0))).toEqual(
      expect.arrayContaining(['2019-01-31', '-1K']),
    );
    expect(await tableOf(page)).toEqual([
      ['Token', 'Balance'],
      ['BTC', '-1,234.5'],
    ]);
  });

  it('says that an empty ledger has nothing to chart', async () => {
    const page = await open(await report([ledger('empty.csv')]));
    expect(await textOf(page, 'section')).toEqual([expect.stringContaining('nothing to chart')]);
  });

  it('fits years of days, and amounts of any size, on a narrow screen', async () => {
    const name = ledger(
      'sizes.csv',
      '2016-01-01T00:00:00Z,DEPOSIT,DUST,0.000000000000000003',
      `2019-12-31T00:00:00Z,DEPOSIT,${'VAST'.repeat(50)},3${'0'.repeat(40)}`,
    );
    const prices = priceFile('dust.csv', '2016-01-01,DUST,USD,0.5');
    const viewport = { width: 320, height: 640 };
    const page = await open(await report([name, '--every', 'day', '--prices', prices]), {
      viewport,
    });
    expect(await textOf(page, '.amount')).toEqual(['0.0000000000000000015 USD']);
    expect(await labelsOf(balanceChart(page, 0))).toEqual(
      expect.arrayContaining(['2e-18', '2019-12-31']),
    );
    expect(await labelsOf(balanceChart(page, 1))).toContain('2e40');
    const overflowing = await page
      .locator('html, section, .scroller')
      .evaluateAll((boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).length);
    expect(overflowing).toBe(0);
  });

  it('pages through thousands of tokens, and finds one', async () => {
    const rows = Array.from({ length: 3000 }, (_, at) => `1546344000,DEPOSIT,T${at + 1000},${at}`);
    const page = await open(await report([ledger('many.csv', ...rows)]));
    await page.locator('#holdings').getByRole('button', { name: 'Next' }).click();
    expect(await textOf(page, 'output')).toEqual(['1–6 of 3000', '26–50 of 3000']);
    expect((await tableOf(page))[1]).toEqual(['T1025', '25']);

    await page.locator('#balances').getByRole('searchbox').fill('t3999');
    await painted(page);
    expect(await textOf(page, 'figcaption')).toEqual(['T3999 2019-01-31 2,999']);
    expect(await inkOf(balanceChart(page, 0), '--line-other', 1)).toEqual([true]);
  });
});
