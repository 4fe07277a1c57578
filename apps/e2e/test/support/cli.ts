import { spawn } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../../../..');
export const CLI = join(ROOT, 'apps/cli/bundle/ledgerfold.js');
export const HEADER = 'timestamp,transaction_type,token,amount';

/** Where the CLI runs. Each test file has its own. */
export const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ledgerfold-e2e-')));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** Nothing of the developer's own, and price hosts at which nothing listens, on loopback. */
export const ENV = {
  PATH: process.env.PATH,
  HOME: folder,
  XDG_CACHE_HOME: join(folder, 'cache'),
  CRYPTOCOMPARE_BASE_URL: 'http://127.0.0.1:1',
  DEFILLAMA_BASE_URL: 'http://127.0.0.1:1',
  FRANKFURTER_BASE_URL: 'http://127.0.0.1:1',
};

/** Writes a file where the CLI runs, and gives its name. */
export function file(name, content) {
  writeFileSync(join(folder, name), content);
  return name;
}

export function ledger(name, ...rows) {
  return file(name, `${[HEADER, ...rows].join('\n')}\n`);
}

export function start(args, { env = {}, input = '', ...options } = {}) {
  const child = spawn(process.execPath, [CLI, ...args], {
    cwd: folder,
    env: { ...ENV, ...env },
    ...options,
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  // The CLI may rightly stop before it has read all its input.
  child.stdin.on('error', () => undefined);
  if (input !== null) child.stdin.end(input);
  const done = new Promise((resolve) =>
    child.on('close', (status, signal) => resolve({ status, signal, ...output })),
  );
  return { child, output, done };
}

export function run(args, options) {
  return start(args, options).done;
}

/** Parses JSON with each number as its text, so that no digit is lost. */
export function exactJson(text) {
  return JSON.parse(
    text.replace(/("(?:[^"\\]|\\.)*")|-?\d[\d.]*/g, (match, string) => string ?? `"${match}"`),
  );
}

/** The balances that a successful run printed, by token. */
export function balancesOf({ status, stdout, stderr }) {
  if (status !== 0) throw new Error(`The run ended with ${status}: ${stderr}`);
  return Object.fromEntries(
    Object.entries(exactJson(stdout)).map(([token, { balance }]) => [token, balance]),
  );
}
