import { join } from 'node:path';
import {
  bandsOf,
  describeInBrowser,
  inkOf,
  labelsOf,
  painted,
  pointAt,
  tableOf,
  textOf,
} from './support/browser.js';
import { folder, ledger } from './support/cli.js';
import { cryptoCompare, priceServer } from './support/price-server.js';
import { LEDGER, priceFile, PRICES, report } from './support/report.js';

const DAILY = [LEDGER, '--every', 'day'];
const historyPage = (args, options) => report(['history', ...args], options);

describeInBrowser('the page of a history', (open) => {
  const valueChart = (page) => page.locator('#value .chart');
  const balanceChart = (page, at) => page.locator('#balances .chart').nth(at);
  const everyDay = Array(7).fill(true);

  let priced;
  beforeAll(async () => {
    priced = await historyPage([...DAILY, '--prices', join(folder, PRICES)]);
  });

  it('draws value and balances, and lists every digit of a balance', async () => {
    const page = await open(priced);
    expect(await textOf(page, '#headline')).toEqual(['TOTAL VALUE ON 2019-01-07 7,505.00 USD']);
    expect(await textOf(page, '.facts li')).toEqual([
      '3 transactions',
      '7 days to 2019-01-07 (UTC)',
      'Prices: prices.csv',
    ]);
    expect(await inkOf(valueChart(page), '--total', 7)).toEqual(everyDay);
    expect(await inkOf(balanceChart(page, 0), '--token-1', 7)).toEqual(everyDay);
    expect(await inkOf(balanceChart(page, 1), '--token-2', 7)).toEqual(everyDay);
    expect(await labelsOf(valueChart(page))).toEqual(expect.arrayContaining(['0', '8K', '10K']));
    expect(await tableOf(page)).toEqual([
      ['Token', 'Balance', 'Price (USD)', 'Value (USD)', 'Share'],
      ['BTC', '1.5', '4,000.00', '6,000.00', '79.9%'],
      ['ETH', '10.000000000000000001', '150.50', '1,505.00', '20.1%'],
    ]);
  });

  it.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago'])(
    'reads out the same days in %s',
    async (timezoneId) => {
      const page = await open(priced, { timezoneId });
      const days = (await labelsOf(valueChart(page))).filter((label) => label.startsWith('201'));
      expect(days).toEqual([1, 2, 3, 4, 5, 6, 7].map((day) => `2019-01-0${day}`));
      await pointAt(valueChart(page), 0);
      expect(await textOf(page, '.readout, .legend')).toEqual([
        '2019-01-01 Total 9,505.00',
        'BTC 8,000.00 ETH 1,505.00',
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

  it('hides a band on request, and follows a change to dark mode', async () => {
    const page = await open(priced);
    await page.getByRole('button', { name: 'BTC' }).click();
    await painted(page);
    expect(await inkOf(valueChart(page), '--token-1', 7)).not.toContain(true);
    expect(await inkOf(balanceChart(page, 0), '--token-1', 7)).toEqual(everyDay);

    const light = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    await page.emulateMedia({ colorScheme: 'dark' });
    await painted(page);
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).not.toBe(
      light,
    );
    expect(await inkOf(valueChart(page), '--token-2', 7)).toEqual(everyDay);
  });

  it('shows a missing price as a gap, and a total without it as partial', async () => {
    const closes = { BTC: [900, 900, 0, 900, 0, 900, 900], ETH: [50, 50, 0, 50, 0, 0, 0] };
    const { env } = await priceServer(
      cryptoCompare((token, day) => closes[token][day.slice(-1) - 1]),
    );
    const page = await open(await historyPage([...DAILY, '--prices', 'cryptocompare'], { env }));

    const drawn = async (color) => (await inkOf(valueChart(page), color, 7)).map(Number).join('');
    expect(await drawn('--total')).toBe('1101000');
    expect(await drawn('--caution')).toBe('0000011');
    expect(await textOf(page, '#headline')).toEqual([
      'PARTIAL VALUE ON 2019-01-07 1,350.00 USD Leaves out 1 token with no price',
    ]);
    expect((await tableOf(page)).slice(2)).toEqual([
      ['ETH', '10.000000000000000001', '', 'no price', ''],
    ]);
    expect(await textOf(page, 'p.total')).toEqual([
      'Total Leaves out 1 token with no price 1,350.00',
    ]);
    await pointAt(valueChart(page), 2 / 6);
    expect(await textOf(page, '.readout, .legend')).toEqual([
      '2019-01-03 Total unknown without 2 unpriced',
      'BTC no price ETH no price',
    ]);
  });

  it('stacks the other tokens up to the total, and a debt below zero', async () => {
    const values = { A: 300, B: 200, C: 100, D: 100, E: 100, F: 60, G: 50, H: 40, OWED: -250 };
    const rows = Object.entries({ ...values, UNPRICED: 5 }).map(
      ([token, value]) =>
        `2019-01-01,${value < 0 ? 'WITHDRAWAL' : 'DEPOSIT'},${token},${Math.abs(value)}`,
    );
    const prices = priceFile(
      'ones.csv',
      ...Object.keys(values).map((token) => `2019-01-01,${token},USD,1`),
    );
    const days = ['--every', 'day', '--to', '2019-01-02'];
    const page = await open(
      await historyPage([ledger('stack.csv', ...rows), ...days, '--prices', prices]),
    );
    expect(await textOf(page, '.readout, .legend')).toEqual([
      '2019-01-02 Total 700.00 without 1 unpriced',
      'A 300.00 OWED -250.00 B 200.00 C 100.00 D 100.00 E 100.00 Other 150.00',
    ]);

    const colors = ['--other', ...[6, 5, 4, 3, 1, 2].map((nth) => `--token-${nth}`)];
    const bands = await bandsOf(valueChart(page), colors);
    expect(bands.map(([color]) => color)).toEqual(colors);
    const pixelsPerFifty = new Map(bands).get('--token-1') / 6;
    expect(bands.map(([, height]) => Math.round(height / pixelsPerFifty))).toEqual([
      3, 2, 2, 2, 4, 6, 5,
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
    const page = await open(await historyPage([name, '--prices', prices, '--from', '2018-12-01']));

    expect(await page.title()).toBe(`${name}: portfolio history`);
    expect(await textOf(page, 'h1')).toEqual([name]);
    expect(await textOf(page, '.facts li')).toContain('Prices: <b>.csv');
    expect(await textOf(page, '.notice')).toEqual([expect.stringContaining('price for "<!--"')]);
    expect(await textOf(page, 'tbody th')).toEqual(tokens.toReversed());
    expect(await textOf(page, 'figcaption bdi')).toEqual(tokens.toReversed());
    expect(await textOf(page, '.legend bdi')).toEqual(tokens.slice(1).reverse());
    expect(await textOf(page, '#allocation bdi')).toEqual(tokens.slice(1).reverse());
    expect(await page.locator('script, img').count()).toBe(2);
  });

  it('says that the price source failed, and still shows the balances', async () => {
    const { env } = await priceServer(() => ({ status: 401, body: {} }));
    const page = await open(
      await historyPage([...DAILY, '--prices', 'cryptocompare'], { env, status: 3 }),
    );
    expect(await page.getByRole('alert').innerText()).toMatch(/source failed.*CryptoCompare/s);
    expect(await inkOf(balanceChart(page, 0), '--other', 7)).toEqual(everyDay);
    expect(await page.locator('#headline, #value, #allocation, p.total').count()).toBe(0);
  });

  it('draws one period with no prices, and owns up to skipped rows', async () => {
    const name = ledger('one.csv', '1546344000,WITHDRAWAL,BTC,1234.5', '1546344000,DEPOSIT,BTC,x');
    const page = await open(await historyPage([name, '--on-error', 'skip']));
    expect(await textOf(page, '.empty')).toEqual([expect.stringContaining('--prices defillama')]);
    expect(await textOf(page, '.notice')).toEqual([expect.stringContaining('1 bad row skipped')]);
    expect(await inkOf(balanceChart(page, 0), '--other', 1)).toEqual([true]);
    expect(await labelsOf(balanceChart(page, 0))).toEqual(
      expect.arrayContaining(['2019-01-31', '-1K']),
    );
    expect(await tableOf(page)).toEqual([
      ['Token', 'Balance'],
      ['BTC', '-1,234.5'],
    ]);
  });

  it('says that an empty ledger has nothing to chart', async () => {
    const page = await open(await historyPage([ledger('empty.csv')]));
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
    const page = await open(await historyPage([name, '--every', 'day', '--prices', prices]), {
      viewport,
    });
    expect(await textOf(page, '.amount')).toEqual(['0.00 USD']);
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
    const page = await open(await historyPage([ledger('many.csv', ...rows)]));
    await page.locator('#holdings').getByRole('button', { name: 'Next' }).click();
    expect(await textOf(page, 'output')).toEqual(['16–30 of 3000', '1–6 of 3000']);
    expect((await tableOf(page))[1]).toEqual(['T1015', '15']);

    await page.locator('#balances').getByRole('searchbox').fill('t3999');
    await painted(page);
    expect(await textOf(page, 'figcaption')).toEqual(['T3999 2019-01-31 2,999']);
    expect(await inkOf(balanceChart(page, 0), '--other', 1)).toEqual([true]);
  });
});
