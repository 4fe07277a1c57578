import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { balancesOf, exactJson, file, folder, ledger, ROOT, run } from './support/cli.js';
import { onTerminal, terminalTest } from './support/terminal.js';

const LEDGER = ledger(
  'ledger.csv',
  '2019-01-03T00:00:00Z,DEPOSIT,XRP,9.496017',
  '2019-01-02T23:59:59Z,WITHDRAWAL,BTC,0.5',
  '2019-01-02T00:00:00Z,DEPOSIT,ETH,10',
  '2019-01-01T23:59:59Z,DEPOSIT,BTC,2',
);
const PRICES = file(
  'prices.csv',
  `date,base,quote,amount
2019-01-01,BTC,USD,1000
2019-01-02,BTC,USD,2000
2019-01-02,ETH,USD,100
2019-01-05,BTC,USD,6000
2019-01-05,BTC,EUR,5000
`,
);
const TABLE = `\
┌───────┬───────────┬─────────────┬─────────────┬────────┐
│ Token │   Balance │ Price (USD) │ Value (USD) │  Share │
├───────┼───────────┼─────────────┼─────────────┼────────┤
│ BTC   │  1.5      │    6,000.00 │    9,000.00 │  90.0% │
│ ETH   │ 10        │      100.00 │    1,000.00 │  10.0% │
│ XRP   │  9.496017 │        -    │        -    │   -    │
├───────┴───────────┴─────────────┼─────────────┼────────┤
│ Total, without 1 unpriced token │   10,000.00 │ 100.0% │
└─────────────────────────────────┴─────────────┴────────┘
`;

const priced = (...flags) => run([LEDGER, '--prices', PRICES, ...flags]);

describe('output', () => {
  test.concurrent('is JSON in a pipe, with the summary on standard error', async () => {
    const { status, stdout, stderr } = await run(['portfolio', LEDGER]);
    expect(status).toBe(0);
    expect(stdout).toBe(`{
  "BTC": { "balance": 1.5, "USD": null },
  "ETH": { "balance": 10, "USD": null },
  "XRP": { "balance": 9.496017, "USD": null }
}
`);
    expect(stderr).toMatch(/^Total transactions 4\nNo prices: .+\nDuration: \d+\.\d{3}s\n$/);
  });

  test.concurrent('keeps every digit, and sorts tokens as text', async () => {
    const amount = '123456789012345678901234567890.000000000000000001';
    const rows = ['BTC', '9', '10'].map((token) => `1571967208,DEPOSIT,${token},${amount}`);
    const { stdout } = await run([ledger('digits.csv', ...rows), '--prices', PRICES]);
    expect(stdout).toBe(`{
  "10": { "balance": ${amount}, "USD": null },
  "9": { "balance": ${amount}, "USD": null },
  "BTC": { "balance": ${amount}, "USD": 740740734074074073407407407340000.000000000000006 }
}
`);
  });

  test.concurrent('as CSV leaves a missing value empty', async () => {
    const { stdout, stderr } = await priced('--format', 'csv');
    expect(stdout).toBe('token,balance,USD\nBTC,1.5,9000\nETH,10,1000\nXRP,9.496017,\n');
    expect(stderr).toContain('Prices: prices.csv, latest (dated 2019-01-02 to 2019-01-05)\n');
    expect(stderr).toContain('Warning: no such price for "XRP"');
  });

  test.concurrent('as a table has a total and shares', async () => {
    expect((await priced('--format', 'table')).stdout).toBe(TABLE);
  });

  terminalTest('on a terminal is the table, after a progress bar that is erased', async () => {
    const screen = await onTerminal([LEDGER, '--prices', PRICES]);
    const [bar, rest] = screen.split('\x1b[2K');
    expect(bar).toMatch(/[█░]{30} \d+% of \d+ MB/);
    expect(rest).toContain(`${TABLE}Total transactions 4\n`);
  });

  test.concurrent('of a header alone is an empty portfolio', async () => {
    expect(await run([ledger('header.csv')])).toMatchObject({ status: 0, stdout: '{}\n' });
  });
});

describe('dates', () => {
  test.concurrent.each([
    ['-d 2019-01-02', '2019-01-02T00', '2', '12000'],
    ['--as-of 2019-01-02', '2019-01-03T00', '1.5', '3000'],
    ['--as-of 2019-01-02 --tz Europe/Berlin', '2019-01-02T23', '2', '4000'],
    ['--as-of 2019-01-02 --price-date now', '2019-01-03T00', '1.5', '9000'],
    ['--date 2019-01-03 --price-date 2019-01-01', '2019-01-03T00', '1.5', '1500'],
  ])('%s cuts off at %s', async (flags, hour, balance, USD) => {
    const { stdout, stderr } = await priced(...flags.split(' '));
    expect(exactJson(stdout).BTC).toEqual({ balance, USD });
    expect(stderr).toContain(`Cut-off: before ${hour}:00:00.000Z\n`);
  });

  test.concurrent("are never in the machine's zone", async () => {
    const name = ledger('zoneless.csv', '2019-01-01 23:00,DEPOSIT,A,1', '2019-01-02,DEPOSIT,A,2');
    const result = await run([name, '-d', '2019-01-02'], { env: { TZ: 'Asia/Tokyo' } });
    expect(balancesOf(result)).toEqual({ A: '1' });
    expect(result.stderr).toContain('Cut-off: before 2019-01-02T00:00:00.000Z\n');
  });
});

test.concurrent('-t repeats, takes lists in any case, and gives an absent token 0', async () => {
  const result = await run([LEDGER, '-t', 'btc,Doge', '--token', 'XRP']);
  expect(balancesOf(result)).toEqual({ BTC: '1.5', DOGE: '0', XRP: '9.496017' });
  expect(result.stderr).toContain(
    'Total transactions 3\nRows read 4: 3 counted, 1 filtered, 0 rejected\n',
  );
  expect(result.stderr).toContain('Warning: no transactions of "DOGE" were counted\n');
});

test.concurrent('--currency names the key of the value', async () => {
  const { stdout } = await priced('--currency', 'eur', '-t', 'BTC');
  expect(exactJson(stdout)).toEqual({ BTC: { balance: '1.5', EUR: '7500' } });
});

test.concurrent.each([
  '--workers 3 --segment-size 1',
  '--parser buffer -s 1',
  '--parser papaparse --workers 2 --bufferSize 1k',
])('%s changes no balance', async (flags) => {
  const result = await run([LEDGER, ...flags.split(' ')]);
  expect(balancesOf(result)).toEqual({ BTC: '1.5', ETH: '10', XRP: '9.496017' });
});

test.concurrent('a failed price source leaves the balances, and exits with 3', async () => {
  const { status, stdout, stderr } = await run([LEDGER, '--prices', 'absent.csv']);
  expect(status).toBe(3);
  expect(exactJson(stdout).BTC).toEqual({ balance: '1.5', USD: null });
  expect(stderr).toContain('absent.csv: no such file or directory\n');
});

describe('a bad row', () => {
  const BAD = '1571967208,DEPOSTI,BTC,1,';
  const good = (count) => Array(count).fill('1571967208,DEPOSIT,BTC,1,"two\nlines"');

  test.concurrent.each([0, 37, 99])('is told by its true line after %i rows', async (before) => {
    const rows = [...good(before), BAD, ...good(99 - before), 'a later bad row'];
    const header = 'timestamp,transaction_type,token,amount,note';
    const name = file(`bad-${before}.csv`, [header, ...rows].join('\n'));
    expect(await run([name, '--workers', '2', '--segment-size', '101'])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: `${name}:${2 + 2 * before}: "DEPOSTI" is not a transaction type (expected DEPOSIT or WITHDRAWAL)
  ${BAD}
Fix the row, or pass --on-error skip to leave such rows out.
`,
    });
  });

  test.concurrent('stops the run even where a filter would leave it out', async () => {
    const name = ledger('filtered.csv', '1571967208,DEPOSIT,BTC,1', '1571967208,DEPOSIT,ETH,n/a');
    const { status, stderr } = await run([name, '-t', 'BTC', '-d', '2000-01-01']);
    expect(status).toBe(1);
    expect(stderr).toContain('filtered.csv:3: "n/a" is not an amount');
  });
});

describe('"Total transactions" counts once', () => {
  test.concurrent('a row with a fee', async () => {
    const kraken = `txid,refid,time,type,aclass,asset,amount,fee,balance
A,1,2019-01-01 10:00:00,deposit,currency,XXBT,2,0.25,1.75
,2,2019-01-02 10:00:00,deposit,currency,XXBT,7,0,
`;
    const result = await run([file('kraken.csv', kraken)]);
    expect(balancesOf(result)).toEqual({ BTC: '1.75' });
    expect(result.stderr).toContain(
      'Total transactions 1\nRows read 2: 1 counted, 0 filtered, 1 left out by the layout, 0 rejected\n',
    );
  });

  test.concurrent('a row with several legs', async () => {
    const postings = [
      { token: 'sold', amount: 'paid', direction: 'out' },
      { token: 'bought', amount: 'got', direction: 'in' },
    ];
    const layout = { version: 1, name: 'Swaps', time: { column: 'day' }, postings };
    const result = await run([
      file('swaps.csv', 'day,sold,paid,bought,got\n2019-01-01,EUR,3000,BTC,1\n'),
      ...['--layout', file('swaps.json', JSON.stringify(layout))],
    ]);
    expect(balancesOf(result)).toEqual({ BTC: '1', EUR: '-3000' });
    expect(result.stderr).toContain('Total transactions 1\n');
  });
});

test.concurrent.each(['plain', 'quoted', 'tokens', 'wei', 'wide'])(
  "a %s ledger gives the generator's totals, whole and before a day",
  async (shape) => {
    const path = join(folder, `${shape}.csv`);
    const generator = join(ROOT, 'tools/generator/dist/main.js');
    await promisify(execFile)(process.execPath, [
      generator,
      path,
      '--shape',
      shape,
      '--rows=20000',
    ]);
    const totals = JSON.parse(readFileSync(`${path}.totals.json`, 'utf8'));

    const [whole, before] = await Promise.all([
      run([path, '--workers', '2', '--segment-size', '100k']),
      run([path, '-d', totals.before.day]),
    ]);
    expect(balancesOf(whole)).toEqual(totals.balances);
    expect(whole.stderr).toContain('Total transactions 20000\n');
    expect(balancesOf(before)).toEqual(totals.before.balances);
    expect(before.stderr).toContain(`Total transactions ${totals.before.rows}\n`);
  },
);
