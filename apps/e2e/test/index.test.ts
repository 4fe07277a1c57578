import { readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { balancesOf, file, folder, HEADER, ledger, run } from './support/cli.js';

/** A deposit of 1 on each of the 1,000 days from 2017-01-01, so a balance counts days. */
const ROWS = Array.from({ length: 1000 }, (_, day) => `${1483228800 + day * 86400},DEPOSIT,BTC,1`);
const IN_2017 = ['--as-of', '2017-12-31'];

const read = (name) => readFileSync(join(folder, name), 'utf8');

async function index(name, ...flags) {
  const result = await run(['index', name, '--segment-size', '1000', ...flags]);
  expect(result).toMatchObject({ status: 0, stdout: '' });
  return result;
}

async function expectPassedOver(args, why, BTC = '365') {
  const result = await run([...args, ...IN_2017]);
  expect(balancesOf(result)).toEqual({ BTC });
  expect(result.stderr).toContain(`not using the index ${args[0]}.lfindex, since ${why}\n`);
}

test.concurrent('is used unasked, says so, and reads only round the cut-off', async () => {
  const name = ledger('sorted.csv', ...ROWS);
  expect((await index(name)).stderr).toMatch(
    /^Wrote sorted.csv.lfindex \(\d+ bytes\)\nTotal transactions 1000\n/,
  );
  const [dated, whole, ignored] = await Promise.all([
    run([name, ...IN_2017]),
    run([name]),
    run([name, ...IN_2017, '--no-index']),
  ]);
  expect([dated, whole, ignored].map((result) => balancesOf(result).BTC)).toEqual([
    '365',
    '1000',
    '365',
  ]);
  const [, bytes] = /using the index sorted.csv.lfindex, and reading (\d+) of/.exec(dated.stderr);
  expect(Number(bytes)).toBeLessThan(3000);
  expect(dated.stderr).toContain('Rows read 1000: 365 counted, 635 filtered, 0 rejected\n');
  expect(whole.stderr).toContain('and reading 0 of');
  expect(ignored.stderr).not.toContain('index');
});

test.concurrent('keeps an unsorted ledger correct', async () => {
  const name = ledger('unsorted.csv', ...ROWS.map((_, at) => ROWS[(at * 21) % ROWS.length]));
  await index(name);
  const result = await run([name, ...IN_2017]);
  expect(balancesOf(result)).toEqual({ BTC: '365' });
  expect(result.stderr).toContain(': using the index');
});

test.concurrent('does not hide a bad row that was skipped when it was made', async () => {
  const name = ledger('bad.csv', ...ROWS.with(900, 'Total,,,900'));
  await index(name, '--on-error', 'skip');
  const { status, stdout, stderr } = await run([name, ...IN_2017]);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(/: using the index.*\nbad.csv:902: /);
});

describe('is passed over, with a notice,', () => {
  test.concurrent('when it is damaged', async () => {
    const name = ledger('damaged.csv', ...ROWS);
    await index(name);
    file(`${name}.lfindex`, read(`${name}.lfindex`).replace('"BTC"', '"ETH"'));
    await expectPassedOver([name], 'it is damaged');
  });

  test.concurrent('when the reading options differ', async () => {
    const name = ledger('options.csv', ...ROWS.with(0, '1483228800,WITHDRAWAL,BTC,1'));
    await index(name);
    await expectPassedOver([name, '--signed'], 'it was made with other reading options');
  });

  test.concurrent('after an edit that keeps the size and the modification time', async () => {
    const name = ledger('edited.csv', ...ROWS);
    const backdate = () => {
      utimesSync(join(folder, name), 1e9, 1e9);
      const { size, mtimeMs } = statSync(join(folder, name));
      return { size, mtimeMs };
    };
    const before = backdate();
    await index(name);
    file(name, read(name).replace('BTC,1', 'BTC,9'));
    expect(backdate()).toEqual(before);
    await expectPassedOver([name], 'the ledger has changed', '373');
  });
});

test.concurrent.each([
  ['packed.gz', gzipSync([HEADER, ...ROWS].join('\n')), 'only a plain UTF-8 file can be indexed'],
  ['broken.csv', [HEADER, ...ROWS, ',DEPOSIT,BTC,1'].join('\n'), 'broken.csv:1002: '],
])('of %s is refused, and leaves no file', async (name, content, cause) => {
  const { status, stderr } = await run(['index', file(name, content)]);
  expect(status).toBe(1);
  expect(stderr).toContain(cause);
  expect(readdirSync(folder).filter((entry) => entry.startsWith(name))).toEqual([name]);
});

test('index says that --escape is why a file gets none', async () => {
  const { status, stderr } = await run(['index', ledger('escaped.csv', ROWS[0]), '--escape', '\\']);
  expect(status).toBe(1);
  expect(stderr).toContain('escaped.csv: a file that is read with --escape cannot be indexed');
});
