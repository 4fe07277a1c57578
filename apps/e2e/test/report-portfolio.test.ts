import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeInBrowser, tableOf, textOf } from './support/browser.js';
import { file, folder, ledger } from './support/cli.js';
import { LEDGER, priceFile, PRICES, report } from './support/report.js';

const deposit = (token, amount) => `2019-01-01,DEPOSIT,${token},${amount}`;
const withdrawal = (token, amount) => `2019-01-01,WITHDRAWAL,${token},${amount}`;
const pricedAt = (name, price, tokens) => [
  ...['--as-of', '2019-01-01', '--prices'],
  priceFile(name, ...tokens.map((token) => `2019-01-01,${token},USD,${price}`)),
];

describeInBrowser('the page of a portfolio', (open) => {
  it('shows the total and the allocation, and dates its prices', async () => {
    const page = await open(await report([LEDGER, '--prices', PRICES, '--date', '2019-01-05']));
    expect(await textOf(page, '#headline')).toEqual(['TOTAL VALUE 9,505.00 USD']);
    expect(await textOf(page, '.facts li')).toEqual([
      '2 transactions',
      'Before 2019-01-05 (UTC)',
      'Prices: prices.csv, dated 2019-01-01',
    ]);
    expect(await textOf(page, 'h2')).toEqual(['Allocation USD', 'Holdings', 'Checks']);
    expect(await textOf(page, '#allocation li')).toEqual([
      'BTC 8,000.00 84.2%',
      'ETH 1,505.00 15.8%',
    ]);
  });

  it('rounds halves of a cent away from zero', async () => {
    const name = ledger('halves.csv', deposit('A', '10.995'), withdrawal('B', '1.005'));
    const page = await open(await report([name, ...pricedAt('halves-prices.csv', 1, ['A', 'B'])]));
    expect(await textOf(page, '#holdings .value, .amount')).toEqual(['9.99 USD', '11.00', '-1.01']);
  });

  it('keeps debts and unpriced tokens out of the ring, and says so', async () => {
    const rows = [deposit('A', 75), deposit('B', 25), withdrawal('C', 50), deposit('D', 1)];
    const prices = pricedAt('debt-prices.csv', 1, ['A', 'B', 'C']);
    const page = await open(await report([ledger('debt.csv', ...rows), ...prices]));
    expect(await textOf(page, '#allocation :is(li, .hint, .caution)')).toEqual([
      'A 75.00 150.0%',
      'B 25.00 50.0%',
      'Negative -50.00 -100.0%',
      'The ring leaves out negative balances. Shares are of the net total.',
      'Leaves out 1 token with no price',
    ]);
    const dashes = await page
      .locator('circle')
      .evaluateAll((arcs) => arcs.map((arc) => arc.getAttribute('stroke-dasharray')));
    expect(dashes).toEqual(['0 0.000 75.000 100', '0 75.000 25.000 100']);
  });

  it('does not pass off cash as the value of a portfolio with no prices', async () => {
    const page = await open(
      await report([ledger('cash.csv', deposit('USD', 5), deposit('BTC', 1))]),
    );
    expect(await page.locator('#headline, #allocation').count()).toBe(0);
    expect(await tableOf(page)).toEqual([
      ['Token', 'Balance'],
      ['BTC', '1'],
      ['USD', '5'],
    ]);
  });

  it.each(['portfolio', 'history'])(
    'lists the accounts of a %s, unasked and with short names',
    async (command) => {
      const others = ['a/same.csv', 'b/same.csv', 'b/other.csv'].map((name, at) => {
        mkdirSync(join(folder, name[0]), { recursive: true });
        return join(folder, ledger(name, deposit('BTC', at + 1)));
      });
      const hot = ledger('hot.csv', deposit('BTC', 4), deposit('XRP', 10));
      const accounts = [{ name: '<b>Hot/wallet</b>', files: [hot] }];
      const named = file('accounts.json', JSON.stringify({ version: 1, accounts }));
      const page = await open(
        await report([command, ...others, '--accounts', named, '--prices', PRICES]),
      );
      expect(await textOf(page, '.account summary')).toEqual([
        '<b>Hot/wallet</b> 2 tokens 16,000.00 40.0% Leaves out 1 token with no price',
        'other.csv 1 token 12,000.00 30.0%',
        'b/same.csv 1 token 8,000.00 20.0%',
        'a/same.csv 1 token 4,000.00 10.0%',
      ]);
      await page.locator('.account summary').first().click();
      await page.locator('.account table').waitFor();
      expect((await tableOf(page, '.account')).slice(1)).toEqual([
        ['BTC', '4', '4,000.00', '16,000.00', '40.0%'],
        ['XRP', '10', '', 'no price', ''],
      ]);
    },
  );

  it('says what agrees with an export, what does not, and what was not checked', async () => {
    const rows = [
      ['SOL', 1, 1],
      ['BTC', 1, 1],
      ['BTC', 1, 6],
      ['ETH', 1, 3],
    ].map(
      ([asset, amount, balance], at) =>
        `L${at},R,2019-01-0${at + 1} 00:00:00,trade,${asset},<i>,${amount},0,${balance}\n`,
    );
    const kraken = file(
      'kraken.csv',
      `txid,refid,time,type,asset,wallet,amount,fee,balance\n${rows.join('')}`,
    );
    const page = await open(await report([LEDGER, kraken]));
    await page.locator('.check summary').first().click();
    expect(await textOf(page, '.check :is(summary, p)')).toEqual([
      'kraken.csv 1 balance differs, 1 balance lacks earlier rows, 1 balance agrees',
      "BTC (<i>) comes to 4 less than the export's balance of 6. Line 4 is the first that is off.",
      "ETH (<i>) agrees with the export's balance of 3. It opens at 2, which is not counted.",
      "SOL (<i>) agrees with the export's balance of 1.",
      '1 file could not be checked',
      'ledger.csv has no running balance.',
    ]);
  });

  it.each(['portfolio', 'history'])(
    'keeps a large %s within four screens of a phone',
    async (command) => {
      const tokens = Array.from({ length: 300 }, (_, at) => `A-TOKEN-WITH-A-LONG-NAME-${at}`);
      const files = Array.from({ length: 20 }, (_, nth) =>
        ledger(
          `an_account_with_a_long_name_${nth}.csv`,
          ...tokens.map(
            (token) => `2019-0${1 + (nth % 9)}-01,DEPOSIT,${token},${nth}.123456789012345678`,
          ),
        ),
      );
      const prices = priceFile(
        'many-prices.csv',
        ...tokens.slice(9).map((token) => `2019-01-01,${token},USD,1234.5`),
      );
      const viewport = { width: 390, height: 844 };
      const page = await open(await report([command, ...files, '--prices', prices]), { viewport });
      const size = (name) => page.evaluate((name) => document.documentElement[name], name);
      expect(await size('scrollHeight')).toBeLessThan(4 * viewport.height);
      await page.locator('.account summary').first().click();
      await page.locator('.account table').waitFor();
      expect(await size('scrollWidth')).toBe(viewport.width);
    },
  );
});
