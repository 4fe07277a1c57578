import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, folder, run } from './support/cli.js';

const WEATHER = file(
  'weather.csv',
  'city,t,"net, EUR"\nOslo,-3,\nOslo,9.5,\nLima,1200,5\nOslo,4,\nOslo,2,\n',
);

const outputOf = async (...args) => {
  const { status, stdout, stderr } = await run(['aggregate', ...args]);
  expect([status, stderr]).toEqual([0, expect.any(String)]);
  return stdout;
};

test.concurrent('it prints JSON with every digit, in the order of the keys', async () => {
  const flags = [
    '--by',
    'city',
    '--count',
    '--mean',
    't',
    '--sum',
    't',
    '--min',
    't',
    '--max',
    't',
  ];
  expect(await outputOf(WEATHER, ...flags, '--where', 'city=Oslo')).toBe(
    '[\n  { "city": "Oslo", "sum(t)": 12.5, "min(t)": -3, "max(t)": 9.5, "mean(t)": 3.125, "count": 4 }\n]\n',
  );
  expect(await outputOf(WEATHER, ...flags, '--where', 'city=Rome')).toBe('[]\n');
});

test.concurrent(
  'it prints CSV and a table, with nothing for a measure of empty cells',
  async () => {
    const flags = ['--by', 'city', '--sum', 't,"net, EUR"', '--count', '--format'];
    expect(await outputOf(WEATHER, ...flags, 'csv')).toBe(
      'city,sum(t),"sum(net, EUR)",count\nLima,1200,5,1\nOslo,12.5,,4\n',
    );
    expect((await outputOf(WEATHER, ...flags, 'table')).split('\n').slice(1, 5)).toEqual([
      '│ city │  sum(t) │ sum(net, EUR) │ count │',
      '├──────┼─────────┼───────────────┼───────┤',
      '│ Lima │ 1,200   │             5 │     1 │',
      '│ Oslo │    12.5 │             - │     4 │',
    ]);
  },
);

test.concurrent('--where takes any of the texts of a column, and all of the columns', async () => {
  const where = ['t=4', 't=1200', 't=2', 'city=Oslo', '"net, EUR"='].flatMap((each) => [
    '--where',
    each,
  ]);
  expect(JSON.parse(await outputOf(WEATHER, '--count', ...where))).toEqual([{ count: 2 }]);
});

test.concurrent("users' text stays text in every format", async () => {
  const name = file('hostile.csv', '=k\x1b[2J,x\n=1+1\x1b[2J,1\n');
  for (const format of ['json', 'csv', 'table']) {
    const output = await outputOf(name, '--by', '=k\x1b[2J', '--format', format);
    expect(output).toContain('=1+1\\u001b[2J');
    expect(output).not.toContain('\x1b');
    expect(output).not.toMatch(/^=/m);
  }
});

test.concurrent('CSV keeps a negative number and a line break in a key', async () => {
  const name = file('keys.csv', 'k,x\n-5,1\n"a\nb",1\n-5+1,1\n');
  expect(await outputOf(name, '--by', 'k, x', '--format', 'csv')).toBe(
    'k,x\n-5,1\n\'-5+1,1\n"a\nb",1\n',
  );
});

test.concurrent('--header names the columns of a pipe, here and in rows', async () => {
  const options = { input: 'Oslo;1.5\nOslo;2\n' };
  const groups = await run(
    ['aggregate', '-', '--header', 'city,t', '--by', 'city', '--sum', 't'],
    options,
  );
  expect(JSON.parse(groups.stdout)).toEqual([{ city: 'Oslo', 'sum(t)': 3.5 }]);
  const rows = await run(['rows', '-', '--header', 'city,t'], options);
  expect(rows.stdout).toBe('{"city":"Oslo","t":"1.5"}\n{"city":"Oslo","t":"2"}\n');
});

test.concurrent('forks give the same bytes', async () => {
  const rows = Array.from({ length: 60_000 }, (_, at) => `"k\n${at % 500}",${at - 99}.25\n`);
  const args = [
    file('large.csv', `k,x\n${rows.join('')}`),
    '--by',
    'k',
    '--sum',
    'x',
    '--min',
    'x',
  ];
  const alone = await outputOf(...args, '--parser', 'buffer', '--workers', '1');
  expect(JSON.parse(alone)[0]).toEqual({ k: 'k\n0', 'sum(x)': 3_558_149.5, 'min(x)': -99.25 });
  expect(await outputOf(...args, '--workers', '3', '--segment-size', '100k')).toBe(alone);
});

test.concurrent('a bad row gives no result, unless it is skipped', async () => {
  const args = ['aggregate', file('bad.csv', 'k,x\na,1\nb,NA\n'), '--sum', 'x'];
  const failed = await run(args);
  expect(failed).toMatchObject({ status: 1, stdout: '' });
  expect(failed.stderr).toContain('bad.csv:3: in the column "x", "NA" is not a number\n  b,NA\n');

  const skipped = await run([...args, '--on-error', 'skip', '--rejects', 'rejects.csv']);
  expect(JSON.parse(skipped.stdout)).toEqual([{ 'sum(x)': 1 }]);
  expect(skipped.stderr).toBe('Skipped 1 bad row, listed in rejects.csv\n');
  expect(readFileSync(join(folder, 'rejects.csv'), 'utf8')).toContain('bad.csv,3,ROW_BAD_NUMBER,');
});

test.concurrent.each([
  [[], 2, 'Pass --by, --sum'],
  [['--count', '--where', 'city'], 2, 'as in city=Oslo'],
  [['--sum', 'T'], 1, 'Choose "city", "t" or "net, EUR"'],
  [['--sum', 'net, EUR'], 1, 'keeps its double quotes'],
])('%j is refused', async (flags, status, remedy) => {
  const result = await run(['aggregate', WEATHER, ...flags]);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(remedy) });
});
