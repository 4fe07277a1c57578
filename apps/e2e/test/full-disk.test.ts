/* A limit on file size stands in for a full disk: a write is cut short, and the next one fails. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { CLI, ENV, exactJson, folder, HEADER } from './support/cli.js';
import { defiLlama, priceServer } from './support/price-server.js';

const ROWS = Array.from({ length: 100 }, (_, at) => `1571967208,DEPOSIT,TOKEN${at},1`);
const BAD_ROWS = ROWS.map((row) => `${row}x`);
const TOO_LARGE = 'the file has reached the largest size allowed (EFBIG)';

/** Makes a directory that holds `files`, and a ledger of `rows` named a.csv. */
function directoryWith(rows, files = {}) {
  const directory = mkdtempSync(join(folder, 'run-'));
  const all = { ...files, 'a.csv': `${[HEADER, ...rows].join('\n')}\n` };
  for (const [name, content] of Object.entries(all)) writeFileSync(join(directory, name), content);
  return directory;
}

/** Runs where no file may pass one block, which is 512 or 1,024 bytes. */
async function runLimited(line, cwd, { output, env = {}, blocks = 1 } = {}) {
  const descriptor = output && openSync(output, 'w');
  const script = `ulimit -f ${blocks}; exec "$0" "$@"`;
  const child = spawn('sh', ['-c', script, process.execPath, CLI, ...line.split(' ')], {
    cwd,
    env: { ...ENV, ...env },
    stdio: ['ignore', descriptor ?? 'pipe', 'pipe'],
  });
  if (descriptor) closeSync(descriptor);
  const [[status], stdout, stderr] = await Promise.all([
    once(child, 'close'),
    child.stdout && text(child.stdout),
    text(child.stderr),
  ]);
  return { status, stdout, stderr };
}

describe('standard output', () => {
  test.each([
    'a.csv',
    'a.csv --format csv',
    'a.csv --format table',
    'history a.csv',
    'history a.csv --format csv',
    'history a.csv --format table',
    'rows a.csv',
    'portfolio --help',
  ])('that is cut short fails "%s"', async (line) => {
    const cwd = directoryWith(ROWS);
    const { status, stderr } = await runLimited(line, cwd, { output: join(cwd, 'out') });
    expect(status).toBe(1);
    expect(stderr).toBe(
      `standard output: ${TOO_LARGE}\nRaise the limit that ulimit -f shows, or write to another disk.\n`,
    );
  });

  (existsSync('/dev/full') ? test : test.skip).each(['a.csv', '--version'])(
    'that takes nothing fails "%s"',
    async (line) => {
      const { status, stderr } = await runLimited(line, directoryWith(ROWS), {
        output: '/dev/full',
      });
      expect(status).toBe(1);
      expect(stderr).toMatch(/^standard output: the disk is full \(ENOSPC\)\n.+\n$/);
    },
  );

  test('that fails leaves the other files as they were', async () => {
    const cwd = directoryWith(ROWS, { 'rejects.csv': 'old' });
    const line = 'a.csv --on-error skip --rejects rejects.csv';
    const { status } = await runLimited(line, cwd, { output: join(cwd, 'out') });
    expect(status).toBe(1);
    expect(readFileSync(join(cwd, 'rejects.csv'), 'utf8')).toBe('old');
  });
});

test.each([
  ['rejects.csv', 'a.csv --on-error skip --rejects rejects.csv', [...ROWS, ...BAD_ROWS]],
  ['page.html', 'history a.csv --html page.html', ROWS],
  ['a.csv.lfindex', 'index a.csv', ROWS],
])('%s stays as it was, and the run fails with no result', async (name, line, rows) => {
  const cwd = directoryWith(rows, { [name]: 'old' });
  const { status, stdout, stderr } = await runLimited(line, cwd);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toContain(`${name}: ${TOO_LARGE}`);
  expect(readFileSync(join(cwd, name), 'utf8')).toBe('old');
  expect(readdirSync(cwd).sort()).toEqual(['a.csv', name]);
});

test('the caches keep no part of a file, and the result is whole', async () => {
  const cwd = directoryWith(['2019-01-01,DEPOSIT,BTC,2']);
  const cache = join(cwd, 'cache');
  const env = { ...(await priceServer(defiLlama(() => 7))).env, XDG_CACHE_HOME: cache };
  const line = 'history a.csv --every day --to 2019-03-31 --prices defillama';
  const cachedKinds = () =>
    readdirSync(join(cache, 'ledgerfold'))
      .filter((kind) => readdirSync(join(cache, 'ledgerfold', kind)).length > 0)
      .sort();

  const { status, stdout } = await runLimited(line, cwd, { env });
  expect(status).toBe(0);
  expect(Object.values(exactJson(stdout))).toEqual(
    Array(90).fill({ BTC: { balance: '2', USD: '14' } }),
  );
  expect(cachedKinds()).toEqual([]);

  await runLimited(line, cwd, { env, blocks: 'unlimited' });
  expect(cachedKinds()).toEqual(['bytecode', 'prices-v1']);
});
