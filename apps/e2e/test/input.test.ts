import { execFile, execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { balancesOf, CLI, ENV, file, folder, HEADER, ledger, run } from './support/cli.js';
import { needing } from './support/needing.js';
import { hasRedis, startRedis, startWorker } from './support/redis.js';
import { zipOf } from './support/zip.js';

const TEXT = `${HEADER}\n1571967208,DEPOSIT,BTC,2\n1571967189,WITHDRAWAL,BTC,0.5\n`;
const BALANCES = { BTC: '1.5' };
const PLAIN = file('plain.csv', TEXT);

describe('sources', () => {
  test.concurrent.each([
    ['gzip', gzipSync(TEXT)],
    ['zip', zipOf('ledger.csv', TEXT)],
    ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ])('%s is known by its content, in a file or on standard input', async (kind, input) => {
    const [stored, piped] = await Promise.all([run([file(kind, input)]), run(['-'], { input })]);
    expect([stored, piped].map(balancesOf)).toEqual([BALANCES, BALANCES]);
    expect(stored.stderr).toContain(`${kind}: detected ${kind}`);
    expect(piped.stderr).toContain(`standard input: detected ${kind}`);
  });

  test.concurrent('a named pipe is read', async () => {
    const path = join(folder, 'pipe');
    execFileSync('mkfifo', [path]);
    const [result] = await Promise.all([run([path]), writeFile(path, TEXT)]);
    expect(balancesOf(result)).toEqual(BALANCES);
  });

  test.concurrent(
    'several add up, each in its own form, and only the unusual is told',
    async () => {
      const german = 'My export\nDate;Type;Coin;Quantity\n20.09.2019 13:00;Deposit;btc;1.000,25\n';
      const input =
        'UTC_Time,Account,Operation,Coin,Change,Remark\n2019-01-01 10:00:00,Spot,Buy,EUR,-7,';
      const result = await run([PLAIN, file('german.csv', german), '-'], { input });
      expect(balancesOf(result)).toEqual({ BTC: '1001.75', EUR: '-7' });
      expect(result.stderr).toMatch(
        /^german.csv: detected .*semicolons.*\nstandard input: detected Binance.*\nTotal transactions 4\n/,
      );
      expect(result.stderr).not.toContain('My export');
    },
  );

  test.concurrent('the same file twice is refused, under any name', async () => {
    symlinkSync(PLAIN, join(folder, 'link.csv'));
    const { status, stdout, stderr } = await run([PLAIN, 'link.csv']);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain('link.csv: this is the same file as "plain.csv"');
  });

  test.concurrent('a gzip that is cut off gives no total, even of the file before it', async () => {
    const cut = file('cut.gz', gzipSync(TEXT).subarray(0, -4));
    const { status, stdout, stderr } = await run([PLAIN, cut, '--on-error', 'skip']);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toContain('cut.gz: the gzip file is damaged');
  });
});

describe('a file that is redirected to standard input', () => {
  const ROWS = Array.from({ length: 1000 }, () => '1571967208,DEPOSIT,BTC,1');
  const MANY = ledger('many.csv', ...ROWS);
  const SPLIT = '--workers 2 --segment-size 1k';

  /** Runs a shell script in which `ledgerfold` is the command. */
  async function shell(script, env = {}) {
    const define = 'node=$0 cli=$1; ledgerfold() { "$node" "$cli" "$@"; }';
    const args = ['-c', `${define}\n${script}`, process.execPath, CLI];
    const options = { cwd: folder, env: { ...ENV, ...env } };
    const {
      code = 0,
      stdout,
      stderr,
    } = await promisify(execFile)('sh', args, options).catch((error) => error);
    return { status: code, stdout, stderr };
  }

  (process.platform === 'linux' ? test : test.skip).each(['- <', '/dev/stdin <', '/dev/fd/7 7<'])(
    'is split across processes, as in ledgerfold %s file',
    async (redirection) => {
      const spy = file(
        'spy.cjs',
        `const send = process.send?.bind(process);
        if (send) process.send = (...args) => (console.error('A fork replied'), send(...args));`,
      );
      const NODE_OPTIONS = `--require ./${spy}`;
      const result = await shell(`ledgerfold ${SPLIT} ${redirection} ${MANY}`, { NODE_OPTIONS });
      expect(balancesOf(result)).toEqual({ BTC: '1000' });
      expect(result.stderr).toContain('A fork replied');
    },
  );

  test.concurrent('is read only from where the last reader stopped', async () => {
    const name = file('two-tables.csv', `${HEADER}\n${ROWS[0]}\n${TEXT}`);
    const result = await shell(`{ read -r a; read -r b; ledgerfold ${SPLIT} -; } < ${name}`);
    expect(balancesOf(result)).toEqual(BALANCES);
  });

  test.concurrent('is read even if another file has replaced it', async () => {
    const name = file('replaced.csv', TEXT);
    const result = await shell(
      `{ rm ${name}; cp ${MANY} ${name}; ledgerfold ${SPLIT} -; } < ${name}`,
    );
    expect(balancesOf(result)).toEqual(BALANCES);
  });

  test.concurrent('is called standard input in an error', async () => {
    const name = ledger('bad-row.csv', ...ROWS, ',DEPOSIT,BTC,1000');
    const { status, stderr } = await shell(`ledgerfold ${SPLIT} - < ${name}`);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^standard input:1002: /);
  });

  test.concurrent('cannot be indexed, and is read without an index', async () => {
    const refused = await shell(`ledgerfold index - < ${PLAIN}`);
    expect(refused.status).toBe(1);
    expect(refused.stderr).toContain('standard input: only a plain UTF-8 file can be indexed');

    file('-.lfindex', 'damaged');
    const result = await shell(`ledgerfold - < ${PLAIN}`);
    expect(balancesOf(result)).toEqual(BALANCES);
    expect(result.stderr).not.toContain('index');
  });

  needing('redis-server', hasRedis).test('is read locally with --redis', async () => {
    const { url } = await startRedis();
    await startWorker(url, { root: __dirname });
    const result = await shell(`ledgerfold - --redis ${url} < ${PLAIN}`);
    expect(balancesOf(result)).toEqual(BALANCES);
    expect(result.stderr).toContain('standard input: cannot be split');
  });
});

test.concurrent.each([
  ['--delimiter ~', TEXT.replaceAll(',', '~'), BALANCES],
  ['--encoding windows-1252', Buffer.from(TEXT.replaceAll('BTC', 'É'), 'latin1'), { É: '1.5' }],
  ['--decimal-mark .', `${HEADER}\n1571967208,DEPOSIT,BTC,"1,000"`, { BTC: '1000' }],
  ['--signed', TEXT.replace('0.5', '-0.5'), BALANCES],
  [
    '--date-format DD/MM/YYYY',
    `${HEADER}\n09/04/2020,DEPOSIT,BTC,1\n04/09/2020,DEPOSIT,BTC,2`,
    { BTC: '1' },
  ],
])('%s settles a file that is refused, by that name, without it', async (line, input, balances) => {
  const [flags, cutoff] = [line.split(' '), ['-d', '2020-06-01']];
  const [refused, settled] = await Promise.all([
    run(['-', ...cutoff], { input }),
    run(['-', ...flags, ...cutoff], { input }),
  ]);
  expect(refused).toMatchObject({ status: 1, stdout: '' });
  expect(refused.stderr).toContain(flags[0]);
  expect(balancesOf(settled)).toEqual(balances);
});

test.concurrent('a fee column that is not read gets a warning', async () => {
  const result = await run([file('fee.csv', `${HEADER},fee\n1571967208,DEPOSIT,BTC,1,0.1\n`)]);
  expect(balancesOf(result)).toEqual({ BTC: '1' });
  expect(result.stderr).toMatch(/^Warning: fee.csv: .*"fee"/m);
});

test.concurrent('a limit stops the run even with --on-error skip', async () => {
  const name = ledger('limit.csv', '1571967208,DEPOSIT,BTC,1', '1571967208,DEPOSIT,BTC,1e101');
  const { status, stdout, stderr } = await run([name, '--on-error', 'skip']);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toContain('limit.csv:3: the amount "1e101" has an exponent past the limit of 100');
});
