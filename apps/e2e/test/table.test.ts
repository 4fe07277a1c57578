import { existsSync } from 'node:fs';
import { join } from 'node:path';
import stringWidth from 'string-width';
import { file, folder, ledger, run } from './support/cli.js';
import { onTerminal, terminalTest } from './support/terminal.js';

const deposit = ([token, amount], day = '2024-01-10') => `${day},DEPOSIT,${token},${amount}`;
const pricesOf = (name, prices, currency = 'USD') =>
  file(
    name,
    `date,base,quote,amount\n${prices.map(([token, price]) => `2024-01-01,${token},${currency},${price}\n`).join('')}`,
  );

const HELD = ledger(
  'held.csv',
  ...[
    ['ADA', '1200'],
    ['BTC', '0.5'],
    ['DOGE', '0.7'],
    ['DOT', '3'],
    ['ETH', '2.123456789999999999'],
    ['ODD', '0.000000000000000001'],
  ].map((holding) => deposit(holding)),
  '2024-02-10,WITHDRAWAL,DOT,3',
  '2024-03-10,WITHDRAWAL,EUR,700',
  '2024-04-10,DEPOSIT,BTC,0.25',
);
const PRICES = pricesOf('prices.csv', [
  ['ADA', '0.51234567'],
  ['BTC', '40000'],
  ['DOGE', '0.1'],
  ['ETH', '2000.005'],
  ['EUR', '1.1'],
]);
const PRICED = [HELD, '--prices', PRICES];

const table = async (...args) => (await run([...args, '--format', 'table'])).stdout;
const cellsOf = (text) =>
  (text.match(/^│.*/gm) ?? []).map((line) =>
    line
      .split('│')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );

test.concurrent('sorts by value, aligns on the point, and folds what is small', async () => {
  expect(await table(...PRICED)).toBe(`\
┌───────┬─────────────────┬──────────────┬─────────────┬────────┐
│ Token │         Balance │  Price (USD) │ Value (USD) │  Share │
├───────┼─────────────────┼──────────────┼─────────────┼────────┤
│ BTC   │     0.75        │ 40,000.00    │   30,000.00 │  88.0% │
│ ETH   │     2.12345678… │  2,000.01    │    4,246.92 │  12.5% │
│ EUR   │  -700           │      1.10    │     -770.00 │  -2.3% │
│ ADA   │ 1,200           │      0.51235 │      614.81 │   1.8% │
│ ODD   │     0.00000000… │      -       │        -    │   -    │
│ 1 dust and 1 zero (see --all)          │        0.07 │   0.0% │
├────────────────────────────────────────┼─────────────┼────────┤
│ Total, without 1 unpriced token        │   34,091.81 │ 100.0% │
└────────────────────────────────────────┴─────────────┴────────┘
`);
});

test.concurrent('shows every row and digit with --all', async () => {
  const rows = cellsOf(await table(...PRICED, '--all'));
  expect(rows.map(([token]) => token).slice(1, -1)).toEqual(
    'BTC ETH EUR ADA DOGE ODD DOT'.split(' '),
  );
  expect(rows[2].slice(1, 4)).toEqual([
    '2.123456789999999999',
    '2,000.005',
    '4,246.924197283949997999995',
  ]);
});

test.concurrent('never folds a token that was asked for', async () => {
  expect(cellsOf(await table(...PRICED, '-t', 'DOT,BTC'))[2].slice(0, 2)).toEqual(['DOT', '0']);
});

test.concurrent('keeps the digits of values in a coin', async () => {
  const prices = pricesOf('in-btc.csv', [['ADA', '0.0000123']], 'BTC');
  expect(await table(HELD, '--prices', prices, '--currency', 'BTC')).toContain(' 0.01476000 ');
});

test.concurrent('has no values where no prices were asked for', async () => {
  const rows = cellsOf(await table(ledger('cash.csv', deposit(['USD', 5]), deposit(['BTC', 1]))));
  expect(rows.map((cells) => cells.join()).sort()).toEqual(['BTC,1', 'Token,Balance', 'USD,5']);
});

test.concurrent.each(['portfolio', 'history'])(
  '%s fits 80 columns, whatever is held',
  async (command) => {
    const tokens = ['比特币'.repeat(20), 'X'.repeat(90), 'SHIB', 'BTC'];
    const amounts = [`1${'0'.repeat(40)}.5`, '0.123456789012345678', '987654321098765.4321', '-3'];
    const name = ledger(
      `${command}-${'long-'.repeat(30)}.csv`,
      ...tokens.map((token, at) =>
        at < 3 ? deposit([token, amounts[at]]) : '2024-03-01,WITHDRAWAL,BTC,3',
      ),
    );
    const prices = pricesOf(`${command}-wide.csv`, [
      [tokens[0], 7],
      ['SHIB', '0.000000012345'],
      ['BTC', 95000],
    ]);
    const text = await table(command, name, '--prices', prices, '--by', 'account');
    expect(text).toContain('1.000…e40');
    expect(Math.max(...text.split('\n').map((line) => stringWidth(line)))).toBeLessThanOrEqual(80);
    expect(new Set(text.match(/^[┌│├└].*/gm).map((line) => stringWidth(line))).size).toBe(1);
  },
);

describe('a history', () => {
  test.concurrent('ends with a sparkline of its value', async () => {
    expect((await table('history', ...PRICED)).split('\n').slice(-5, -1)).toEqual([
      'Value (USD), 2024-01-31 to 2024-04-30',
      '▂▂▁█',
      'Lowest 24,091.81, highest 34,091.81',
      'Unpriced tokens are left out in 4 periods.',
    ]);
  });

  test.concurrent('has sparklines of balances where there are no prices', async () => {
    expect(await table('history', HELD)).toContain(
      'BTC balance, 2024-01-31 to 2024-04-30\n▁▁▁█\nLowest 0.5, highest 0.75\n',
    );
  });

  terminalTest('with --html is summed up on a terminal, and whole in a pipe', async () => {
    const text = await onTerminal(['history', ...PRICED, '--html', 'page.html']);
    expect(text.match(/^│ \d{4}-\d\d-\d\d/gm)).toEqual(['│ 2024-04-30']);
    expect(text).toContain('▂▂▁█');
    expect(text).toContain('Wrote page.html');
    expect(text).toContain('To go on, pass --to');
    expect(existsSync(join(folder, 'page.html'))).toBe(true);
    const piped = await run(['history', ...PRICED, '--html', 'page.html']);
    expect(piped.stdout).toBe((await run(['history', ...PRICED])).stdout);
  });
});

describe('on a terminal', () => {
  const TERM = 'xterm-256color';
  const RED = '\x1b[31m';

  terminalTest('a negative number is red, unless NO_COLOR is set', async () => {
    expect(await onTerminal(PRICED, { env: { TERM } })).toContain(`${RED}-770.00`);
    const plain = await onTerminal(PRICED, { env: { TERM, NO_COLOR: '1' } });
    expect(plain.split('\x1b').filter((part) => /^\[\d+m/.test(part))).toEqual([]);
  });

  terminalTest('a narrow table gives up columns', async () => {
    const rows = cellsOf(await onTerminal(PRICED, { columns: 50 }));
    expect(rows[1]).toEqual(['BTC', '0.75', '30,000.00']);
  });
});
