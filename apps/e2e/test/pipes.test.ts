import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, closeSync, mkdtempSync, openSync, readdirSync } from 'node:fs';
import { open, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { balancesOf, CLI, ENV, exactJson, file, folder, HEADER, start } from './support/cli.js';
import { defiLlama, priceServer } from './support/price-server.js';
import { until } from './support/until.js';

const ROW = '1571967208,DEPOSIT,BTC,1\n';
const SMALL = join(folder, file('small.csv', `${HEADER}\n${ROW}`));
/** Its rejects are far more than a pipe holds, so a run cannot end before they are read. */
const MANY_BAD = `${HEADER}\n${`${ROW}1571967208,DEPOSIT,BTC\n`.repeat(30_000)}`;
const BAD = join(folder, file('bad.csv', MANY_BAD));
const SKIP = ['--on-error', 'skip'];
const PRICES = 'date,base,quote,amount\n2019-01-01,BTC,USD,7\n';

/** Starts a run in a new directory, which holds a named pipe. */
function startBeside(name, args, env = {}) {
  const cwd = mkdtempSync(join(folder, 'run-'));
  const pipe = join(cwd, name);
  execFileSync('mkfifo', [pipe]);
  return { ...start(args, { cwd, env }), cwd, pipe };
}

async function expectDeath({ child, done }, signal) {
  child.kill(signal);
  expect(await done).toMatchObject({ status: null, signal, stderr: '' });
}

describe('a named pipe that is read', () => {
  const postings = [{ token: 'token', amount: 'amount', direction: 'out' }];
  const layout = JSON.stringify({
    version: 1,
    name: 'Mine',
    time: { column: 'timestamp' },
    postings,
  });
  const coinIds = ['--prices', 'defillama', '--as-of', '2020-01-01', '--coin-ids', 'ids'];
  const prices = join(folder, file('prices.csv', PRICES));
  const cases = [
    ['layout', ['--layout', 'layout'], layout, { balance: '-1', USD: null }],
    ['prices', ['--prices', 'prices'], PRICES, { balance: '1', USD: '7' }],
    ['ids', coinIds, 'token,id\nBTC,mine\n', { balance: '1', USD: '3' }],
    ['.env', [], `LEDGERFOLD_PRICES=${prices}\n`, { balance: '1', USD: '7' }],
  ];

  test.each(cases)('gives the %s', async (name, flags, content, holding) => {
    const { env } = await priceServer(defiLlama((id) => (id === 'coingecko:mine' ? 3 : 5)));
    const { pipe, done } = startBeside(name, [SMALL, ...flags], env);
    await writeFile(pipe, content);
    expect(exactJson((await done).stdout)).toEqual({ BTC: holding });
  });

  test.each(cases)('lets a signal end the wait for the %s', async (name, flags) => {
    const run = startBeside(name, [SMALL, ...flags]);
    // This returns once the run has opened the other end.
    const writer = await open(run.pipe, 'w');
    await expectDeath(run, 'SIGTERM');
    await writer.close();
  });
});

describe('a named pipe that is written', () => {
  test('gets the rejects', async () => {
    const { pipe, done } = startBeside('pipe', [BAD, ...SKIP, '--rejects', 'pipe']);
    expect((await readFile(pipe, 'utf8')).match(/,ROW_FIELD_COUNT,/g)).toHaveLength(30_000);
    expect(balancesOf(await done)).toEqual({ BTC: '30000' });
  });

  test('gets the page', async () => {
    const { pipe, done } = startBeside('pipe', ['history', SMALL, '--html', 'pipe']);
    expect(await readFile(pipe, 'utf8')).toMatch(/^<!doctype html>.*<\/html>$/s);
    expect((await done).status).toBe(0);
  });

  test('lets a signal end the wait for a reader, and no temporary file is left', async () => {
    const run = startBeside('pipe', [
      'history',
      SMALL,
      ...SKIP,
      '--rejects',
      'r',
      '--html',
      'pipe',
    ]);
    await until(() => readdirSync(run.cwd).length === 2);
    await expectDeath(run, 'SIGINT');
    expect(readdirSync(run.cwd)).toEqual(['pipe']);
  });

  test.each(['portfolio', 'rows'])(
    'lets a signal end %s when the reader stalls',
    async (command) => {
      const run = startBeside('pipe', [command, BAD, ...SKIP, '--rejects', 'pipe']);
      const reader = await open(run.pipe, 'r');
      await reader.read();
      await expectDeath(run, 'SIGINT');
      await reader.close();
    },
  );

  test('fails the run when the reader leaves', async () => {
    const { pipe, done } = startBeside('pipe', [BAD, ...SKIP, '--rejects', 'pipe']);
    await (await open(pipe, 'r')).close();
    const { status, stdout, stderr } = await done;
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/^pipe: the reader has closed this pipe/);
  });
});

test('a chmod of the ledger does not fail a run that a pipe holds up', async () => {
  const path = join(folder, file('chmod.csv', MANY_BAD));
  const { pipe, done } = startBeside('pipe', [path, ...SKIP, '--rejects', 'pipe']);
  const reader = await open(pipe, 'r');
  await reader.read();
  chmodSync(path, 0o400);
  await reader.readFile();
  await reader.close();
  expect(balancesOf(await done)).toEqual({ BTC: '30000' });
});

test.each(['--help', '--version', 'rows --help'])('%s into a closed pipe is quiet', (line) => {
  const pipe = join(mkdtempSync(join(folder, 'run-')), 'pipe');
  execFileSync('mkfifo', [pipe]);
  const reader = openSync(pipe, 'r+');
  const writer = openSync(pipe, 'w');
  closeSync(reader);
  const options = { env: ENV, stdio: ['ignore', writer, 'pipe'], encoding: 'utf8' };
  const result = spawnSync(process.execPath, [CLI, ...line.split(' ')], options);
  closeSync(writer);
  expect(result).toMatchObject({ status: 0, stderr: '' });
});
