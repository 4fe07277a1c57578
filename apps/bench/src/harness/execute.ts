import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { programPath } from '../paths.js';
import { collectUsage, type Usage } from './usage.js';

/** Far beyond the slowest parser on 1 GB; it keeps a hang from holding up the rest. */
const TIME_LIMIT_MS = 30 * 60_000;

/** Nothing else is passed on: NODE_EXTRA_CA_CERTS alone can add 50 ms to every start of Node. */
export const ENVIRONMENT: NodeJS.ProcessEnv = Object.fromEntries(
  ['PATH', 'HOME', 'TMPDIR', 'TEMP', 'SystemRoot'].map((name) => [name, process.env[name]]),
);

export interface Run {
  /** From the spawn to the exit of the first process. */
  readonly seconds: number;
  readonly usage?: Usage;
}

export interface Execution extends Run {
  readonly stdout: string;
  readonly stderr: string;
}

/** Times `node ...args`, started in an empty folder, and throws if it fails. `output` is a file for its standard output. */
export async function execute(args: readonly string[], output?: string): Promise<Execution> {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  const log = join(folder, 'usage.jsonl');
  const probe = `--require ${JSON.stringify(programPath('probe.cjs'))}`;
  const env = { ...ENVIRONMENT, NODE_OPTIONS: probe, BENCH_USAGE_LOG: log };
  const descriptor = output === undefined ? undefined : openSync(output, 'w');
  try {
    const start = performance.now();
    const child = spawn(process.execPath, args, {
      cwd: folder,
      env,
      stdio: ['ignore', descriptor ?? 'pipe', 'pipe'],
      timeout: TIME_LIMIT_MS,
    });
    const printed = Promise.all([child.stdout ? text(child.stdout) : '', text(child.stderr!)]);
    const [status, signal] = await once(child, 'exit');
    const seconds = (performance.now() - start) / 1000;
    const [stdout, stderr] = await printed;
    if (status !== 0) throw new Error(`${signal ?? `exit ${status}`}: ${errorMessageIn(stderr)}`);
    return { seconds, stdout, stderr, usage: await collectUsage(log) };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The message of an uncaught error, which Node prints below its source line, or the first line. */
function errorMessageIn(stderr: string): string {
  return /^\[?\w*Error\b.*/m.exec(stderr)?.[0] ?? (stderr.trim().split('\n')[0] || 'no message');
}
