import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { balancesOf, CLI, ENV, file, folder, HEADER, ledger, run } from './support/cli.js';

const SKIP = ['--on-error', 'skip'];
const read = (name) => readFileSync(join(folder, name), 'utf8');

test.concurrent('are listed in order across workers and files, and the counts add up', async () => {
  const kinds = ['DEPOSIT,BTC,1', 'DEPOSIT,ETH,1', 'DEPOSIT,BTC,n/a'];
  const rows = Array.from({ length: 9000 }, (_, at) => `1571967208,${kinds[at % 3]}`);
  const names = [ledger('a.csv', ...rows), file('b.gz', gzipSync([HEADER, ...rows].join('\n')))];
  const flags = ['-t', 'BTC', '--workers', '2', '--segment-size', '10000', '--rejects', 'all.csv'];
  const result = await run([...names, ...SKIP, ...flags]);

  expect(balancesOf(result)).toEqual({ BTC: '6000' });
  expect(result.stderr).toContain(`Total transactions 6000
Rows read 18000: 6000 counted, 6000 filtered, 6000 rejected
Skipped 6000 bad rows, listed in all.csv
`);
  const details = 'ROW_BAD_AMOUNT,"""n/a"" is not an amount","1571967208,DEPOSIT,BTC,n/a"';
  const expected = names.flatMap((name) =>
    Array.from({ length: 3000 }, (_, at) => `${name},${4 + 3 * at},${details}`),
  );
  expect(read('all.csv').split('\n')).toEqual(['file,line,code,reason,row', ...expected, '']);
});

test.concurrent.each([
  ['1571967208,DEPOSIT,BTC,2', 'Skipped 0 bad rows\n'],
  [',DEPOSIT,BTC,1', 'Skipped 1 bad row; --rejects FILE lists them\n'],
])('are always counted aloud: %s', async (row, line) => {
  const input = `${HEADER}\n1571967208,DEPOSIT,BTC,1\n${row}\n`;
  const { status, stderr } = await run(['-', ...SKIP], { input });
  expect(status).toBe(0);
  expect(stderr).toContain(line);
});

describe('are never written over', () => {
  const LEDGER = ledger('kept.csv', '1571967208,DEPOSIT,BTC,1');
  linkSync(join(folder, LEDGER), join(folder, 'link.csv'));
  file('prices.csv', 'date,base,quote,amount\n2019-01-01,BTC,USD,1\n');
  const postings = [{ token: 'token', amount: 'amount', direction: 'in' }];
  const layout = { version: 1, name: 'Mine', time: { column: 'timestamp' }, postings };
  file('layout.json', JSON.stringify(layout));
  file('.env', 'NAME=value\n');
  file('kept.csv.lfindex', 'an index');

  test.concurrent.each([
    ['link.csv', 'kept.csv'],
    ['prices.csv', 'kept.csv --prices prices.csv'],
    ['layout.json', 'kept.csv --layout layout.json'],
    ['kept.csv', 'rows kept.csv'],
    ['.env', 'kept.csv'],
    ['.env', 'rows kept.csv'],
    ['.env', 'index kept.csv'],
    ['kept.csv.lfindex', 'kept.csv'],
    ['kept.csv.lfindex', 'index kept.csv'],
  ])('%s, in "%s"', async (target, line) => {
    const before = read(target);
    const { status, stderr } = await run([...line.split(' '), ...SKIP, '--rejects', target]);
    expect(status).toBe(2);
    expect(stderr).toContain(`${target}: writing here would overwrite the input`);
    expect(read(target)).toBe(before);
  });
});

describe('the file', () => {
  const MIXED = ledger('mixed.csv', '1571967208,DEPOSIT,BTC,1', '1571967208,DEPOSIT,BTC');
  const LISTED = /^file,line,code,reason,row\nmixed.csv,3,ROW_FIELD_COUNT,.*\n/m;
  const inShell = (tail) =>
    spawnSync('sh', ['-c', `exec "$0" "$@" ${tail}`, process.execPath, CLI, MIXED, ...SKIP], {
      cwd: folder,
      env: ENV,
      encoding: 'utf8',
    });

  test.each(['portfolio', 'history', 'rows', 'index'])(
    'is as it was when %s fails',
    async (command) => {
      const rows = Array(3000).fill('1571967208,DEPOSIT,BTC,1\n1571967208,DEPOSIT,BTC');
      const broken = ledger('broken.csv', ...rows, '1571967208,"DEPOSIT,BTC,1');
      for (const target of [file('old.csv', 'old'), 'absent.csv']) {
        const { status } = await run([command, broken, ...SKIP, '--rejects', target]);
        expect(status).toBe(1);
      }
      expect(read('old.csv')).toBe('old');
      expect(existsSync(join(folder, 'absent.csv'))).toBe(false);
      expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
    },
  );

  test('keeps its mode, and a link to it stays a link', async () => {
    const [link, target] = [join(folder, 'to-target.csv'), join(folder, 'target.csv')];
    symlinkSync('target.csv', link);
    await run([MIXED, ...SKIP, '--rejects', link]);
    chmodSync(join(folder, file('target.csv', 'old')), 0o662);
    await run([MIXED, ...SKIP, '--rejects', link]);
    expect(read('target.csv')).toMatch(LISTED);
    expect(statSync(target).mode & 0o777).toBe(0o662);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
  });

  test.each([
    ['--rejects /dev/fd/3 3>> log', 'earlier'],
    ['--rejects /dev/stderr 2> log', 'Total transactions 1'],
  ])('is shared, not replaced, with "%s"', (tail, kept) => {
    file('log', 'earlier\n');
    expect(inShell(tail).status).toBe(0);
    expect(read('log')).toMatch(LISTED);
    expect(read('log')).toContain(kept);
  });

  test('cannot be the one that the result goes to', () => {
    const { status, stderr } = inShell('--rejects out > out');
    expect(status).toBe(2);
    expect(stderr).toContain('--rejects cannot write to standard output');
  });
});
