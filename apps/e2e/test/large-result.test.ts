import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, ENV, exactJson, file, folder, ledger, run } from './support/cli.js';

/** Sorted, and enough for many chunks of output. */
const TOKENS = Array.from({ length: 12_000 }, (_, at) => `T${10_000 + at}`);
const LEDGER = ledger(
  'many.csv',
  ...TOKENS.map((token, at) => `2019-01-01,DEPOSIT,${token},${at}`),
);

describe('a result of many chunks is whole', () => {
  test('as JSON', async () => {
    const holdings = Object.fromEntries(
      TOKENS.map((token, at) => [token, { balance: String(at), USD: null }]),
    );
    expect(exactJson((await run([LEDGER])).stdout)).toEqual(holdings);
    const { stdout } = await run(['history', LEDGER, '--to', '2019-02-28']);
    expect(exactJson(stdout)).toEqual({ '2019-01-31': holdings, '2019-02-28': holdings });
  });

  test('as CSV', async () => {
    const { stdout } = await run([LEDGER, '--format', 'csv']);
    const rows = TOKENS.map((token, at) => `${token},${at},`);
    expect(stdout.split('\n')).toEqual(['token,balance,USD', ...rows, '']);
  });

  test('as a table, whose columns fit the widest cell of all', async () => {
    const wide = ledger('wide.csv', '2019-01-01,DEPOSIT,比特币现金,1000000');
    const { stdout } = await run(['history', LEDGER, wide, '--format', 'table']);
    const lines = stdout.trimEnd().split('\n');
    expect(lines).toHaveLength(TOKENS.length + 6);
    expect(lines[4]).toMatch(/^│ T10001 +│ {9}1 │$/);
    expect(lines.at(-3)).toMatch(/^│ 比特币现金 │ 1,000,000 │$/);
    expect(stdout.match(/2019-01-31/g)).toHaveLength(1);
  });
});

test('a table of 100,000 tokens is drawn within a heap of 80 MB', async () => {
  const rows = Array.from({ length: 100_000 }, (_, at) => `1571967208,DEPOSIT,T${at},1`);
  const env = { NODE_OPTIONS: '--max-old-space-size=80' };
  const { status, stdout } = await run([ledger('more.csv', rows.join('\n')), '--format', 'table'], {
    env,
  });
  expect(status).toBe(0);
  expect(stdout.match(/^│ T\d+ +│ +1 │/gm)).toHaveLength(100_000);
});

describe('Ctrl-C while a result goes to a file stops it', () => {
  const preload = file(
    'interrupt.cjs',
    `const fs = require('node:fs');
    const { writeFileSync } = fs;
    fs.writeFileSync = (target, ...rest) => {
      if (target === 1) process.kill(process.pid, 'SIGINT');
      writeFileSync(target, ...rest);
    };`,
  );
  const lines = ['portfolio', 'history'].flatMap((command) =>
    ['json', 'csv', 'table'].map((format) => `${command} --format ${format}`),
  );

  test.each(lines)('in "%s"', (line) => {
    const path = join(folder, 'out');
    const output = openSync(path, 'w');
    const args = ['--require', `./${preload}`, CLI, ...line.split(' '), LEDGER];
    const options = { cwd: folder, env: ENV, stdio: ['ignore', output, 'pipe'], encoding: 'utf8' };
    const result = spawnSync(process.execPath, args, options);
    closeSync(output);
    expect(result).toMatchObject({ signal: 'SIGINT', stderr: '' });
    const printed = readFileSync(path, 'utf8');
    expect(printed).toContain(TOKENS[1]);
    expect(printed).not.toContain(TOKENS.at(-1));
  });
});
