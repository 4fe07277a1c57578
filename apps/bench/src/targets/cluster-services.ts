import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { ENVIRONMENT } from '../harness/execute.js';
import { CLI } from '../paths.js';

const LOOPBACK = '127.0.0.1';
const START_LIMIT_MS = 30_000;
const STOP_LIMIT_MS = 10_000;

export function hasRedis(): boolean {
  return spawnSync('redis-server', ['--version']).status === 0;
}

/** Runs `use` against a Redis of its own and one worker command, which serves files under `root`. */
export async function withCluster<T>(
  { root, workers }: { root: string; workers: number },
  use: (url: string) => Promise<T>,
): Promise<T> {
  const port = String(await freePort());
  const url = `redis://${LOOPBACK}:${port}`;
  const redis = [
    '--bind',
    LOOPBACK,
    '--port',
    port,
    '--maxmemory-policy',
    'noeviction',
    '--save',
    '',
  ];
  const worker = [CLI, 'worker', '--redis', url, '--root', root, '--workers', String(workers)];
  return withService('redis-server', redis, () =>
    withService(process.execPath, worker, () => use(url)),
  );
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function withService<T>(command: string, args: string[], use: () => Promise<T>): Promise<T> {
  const service = spawn(command, args, { cwd: tmpdir(), env: ENVIRONMENT });
  try {
    await ready(service);
    return await use();
  } finally {
    await stop(service);
  }
}

function ready(service: ChildProcess): Promise<void> {
  return new Promise((resolve, reject) => {
    let output = '';
    const fail = (what: string): void =>
      reject(new Error(`a service ${what}: ${output.trim().replace(/\s+/g, ' ')}`));
    setTimeout(fail, START_LIMIT_MS, 'did not get ready').unref();
    service.on('error', reject).on('close', () => fail('ended early'));
    for (const stream of [service.stdout!, service.stderr!]) {
      stream.on('data', (chunk) => {
        output += chunk;
        if (/\bready\b/i.test(output)) resolve();
      });
    }
  });
}

async function stop(service: ChildProcess): Promise<void> {
  if (!service.kill('SIGTERM')) return;
  const killTimer = setTimeout(() => service.kill('SIGKILL'), STOP_LIMIT_MS);
  await once(service, 'exit');
  clearTimeout(killTimer);
}
