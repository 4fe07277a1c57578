import { exactJson, file, ledger, run } from './support/cli.js';

const LEDGER = ledger(
  'ledger.csv',
  '2019-03-20T10:00:00Z,WITHDRAWAL,BTC,0.25',
  '2019-01-15T10:00:00Z,DEPOSIT,BTC,1.000000000000000001',
  '2019-03-05T10:00:00Z,DEPOSIT,XRP,1200',
);
const PRICES = file(
  'prices.csv',
  'date,base,quote,amount\n2019-01-31,BTC,USD,3000\n2019-02-28,BTC,USD,4000\n',
);

async function history(...args) {
  const { status, stdout, stderr } = await run(['history', ...args]);
  expect({ status, stderr }).toMatchObject({ status: 0 });
  return stdout;
}

/** A line for each day and token. */
async function balances(...args) {
  return (await history(...args, '--format', 'csv'))
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((row) => row.slice(0, -1));
}

describe('history', () => {
  it('prints every month as JSON, also one with no transactions', async () => {
    expect(exactJson(await history(LEDGER, '--prices', PRICES))).toEqual({
      '2019-01-31': { BTC: { balance: '1.000000000000000001', USD: '3000.000000000000003' } },
      '2019-02-28': { BTC: { balance: '1.000000000000000001', USD: '4000.000000000000004' } },
      '2019-03-31': {
        BTC: { balance: '0.750000000000000001', USD: '3000.000000000000004' },
        XRP: { balance: '1200', USD: null },
      },
    });
  });

  it('prints CSV, in which a missing value is empty', async () => {
    expect(
      (await history(LEDGER, '--prices', PRICES, '--every', 'year', '--format', 'csv')).split('\n'),
    ).toEqual([
      'date,token,balance,USD',
      '2019-12-31,BTC,0.750000000000000001,3000.000000000000004',
      '2019-12-31,XRP,1200,',
      '',
    ]);
  });

  it('prints a table, which marks a total that lacks a price', async () => {
    const table = await history(
      LEDGER,
      '--prices',
      PRICES,
      '--from',
      '2019-02-01',
      '--format',
      'table',
    );
    const rows = table
      .split('\n')
      .filter((line) => line.startsWith('│'))
      .map((line) =>
        line
          .split('│')
          .slice(1, -1)
          .map((cell) => cell.trim()),
      );
    expect(rows).toEqual([
      ['Token', 'Balance', 'Price (USD)', 'Value (USD)', 'Share'],
      ['2019-02-28'],
      ['BTC', '1.00000000…', '4,000.00', '4,000.00', '100.0%'],
      ['Total', '4,000.00', '100.0%'],
      ['2019-03-31'],
      ['BTC', '0.75000000…', '4,000.00', '3,000.00', '100.0%'],
      ['XRP', '1,200', '-', '-', '-'],
      ['Total, without 1 unpriced token', '3,000.00', '100.0%'],
    ]);
  });

  it('calls a total whole where only a balance of 0 lacks a price', async () => {
    const sold = ledger('sold.csv', '1,DEPOSIT,USD,5', '2,DEPOSIT,OLD,1', '3,WITHDRAWAL,OLD,1');
    expect(await history(sold, '--prices', PRICES, '--format', 'table')).toMatch(
      /│ Total +│ +5\.00 │/,
    );
  });

  it('has no periods for an empty ledger', async () => {
    expect(await history(ledger('empty.csv'))).toBe('{}\n');
  });

  it('counts what came before --from, and cuts the last period short at --to', async () => {
    expect(
      await balances(LEDGER, '--from', '2019-02-10', '--to', '2019-03-19', '-t', 'btc'),
    ).toEqual(['2019-02-28,BTC,1.000000000000000001', '2019-03-19,BTC,1.000000000000000001']);
  });

  it('carries balances past the last transaction, up to --to', async () => {
    expect(await balances(LEDGER, '--every', 'year', '--to', '2020-02-29', '-t', 'XRP')).toEqual([
      '2019-12-31,XRP,1200',
      '2020-02-29,XRP,1200',
    ]);
  });

  describe('across daylight saving', () => {
    // In Berlin, 31 March 2019 had 23 hours and 27 October had 25. Each digit stands for one row.
    const name = ledger(
      'berlin.csv',
      '2019-10-27T22:59:59Z,DEPOSIT,BTC,1000000',
      '2019-03-31T22:00:00Z,DEPOSIT,BTC,1000',
      '2019-03-30T22:59:59Z,DEPOSIT,BTC,1',
      '2019-10-27T23:00:00Z,DEPOSIT,BTC,10000000',
      '2019-10-26T22:00:00Z,DEPOSIT,BTC,100000',
      '2019-03-31T21:59:59Z,DEPOSIT,BTC,100',
      '2019-10-26T21:59:59Z,DEPOSIT,BTC,10000',
      '2019-03-30T23:00:00Z,DEPOSIT,BTC,10',
    );
    const prices = file(
      'daily.journal',
      'P 2019-03-30 BTC $2\nP 2019-03-31 BTC $3\nP 2019-10-27 BTC $5\n',
    );
    const flags = [name, '--tz', 'Europe/Berlin', '--prices', prices];

    it.each([
      [
        'day',
        ['--to', '2019-04-01'],
        { '2019-03-30': '1', '2019-03-31': '111', '2019-04-01': '1111' },
      ],
      [
        'day',
        ['--from', '2019-10-26'],
        { '2019-10-26': '11111', '2019-10-27': '1111111', '2019-10-28': '11111111' },
      ],
      ['month', ['--to', '2019-04-30'], { '2019-03-31': '111', '2019-04-30': '1111' }],
      ['year', ['--workers', '2', '--segment-size', '50'], { '2019-12-31': '11111111' }],
    ])('gives each %s what --as-of gives, with %j', async (every, more, expected) => {
      const periods = exactJson(await history(...flags, '--every', every, ...more));
      expect(Object.keys(periods)).toEqual(Object.keys(expected));
      for (const [day, balance] of Object.entries(expected)) {
        expect(periods[day].BTC.balance).toBe(balance);
        expect(periods[day]).toEqual(exactJson((await run([...flags, '--as-of', day])).stdout));
      }
    });
  });

  it.each([
    [['--every', 'week'], 'day, month, year'],
    [['--from', '2019-02-30'], '"2019-02-30" is not a date'],
    [['--to', 'yesterday'], '"yesterday" is not a date'],
    [['--from', '2019-03-01', '--to', '2019-02-01'], 'Swap --from and --to'],
    [['--tz', 'Europe/Nowhere'], 'Europe/Nowhere'],
    [['--as-of', '2019-01-31'], "unknown option '--as-of'"],
  ])('refuses %j', async (flags, message) => {
    const result = await run(['history', LEDGER, ...flags]);
    expect(result).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});
