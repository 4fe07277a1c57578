import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { folder, start } from './cli.js';
import { until as waitUntil } from './until.js';

const LOOPBACK = '127.0.0.1';

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0;

const children = [];
const clients = [];
afterAll(() => {
  for (const client of clients) client.disconnect();
  for (const child of children) child.kill('SIGKILL');
});

/** A cluster gets longer: a dead worker's jobs come back only when their locks run out. */
export const until = (condition, pauseMs = 20) =>
  waitUntil(condition, { pauseMs, patienceMs: 45_000 });

export async function freePort() {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts the CLI, which does not outlive the tests. */
export function launch(args, options) {
  const running = start(args, options);
  children.push(running.child);
  return running;
}

export async function startWorker(url, { root = folder, workers = 1, env } = {}) {
  const args = ['worker', '--redis', url, '--root', root, '--workers', String(workers)];
  const worker = launch(args, { env });
  await until(() => /\bready\b/.test(worker.output.stderr) || worker.child.exitCode !== null);
  if (worker.child.exitCode !== null) throw new Error(worker.output.stderr);
  return worker;
}

/** A server of the test's own, and a client to look into it. */
export async function startRedis({ port, flags = [], password } = {}) {
  port ??= await freePort();
  const child = spawn(
    'redis-server',
    [
      ...['--bind', LOOPBACK, '--port', String(port), '--save', '', ...flags],
      ...(password ? ['--requirepass', password] : []),
    ],
    { cwd: folder },
  );
  children.push(child);
  let log = '';
  child.stdout.on('data', (text) => (log += text));
  await until(() => /ready to accept/i.test(log) || child.exitCode !== null);
  if (child.exitCode !== null) throw new Error(log);

  const neverWait = { retryStrategy: null, disconnectTimeout: 0 };
  const client = new Redis({ host: LOOPBACK, port, password, protocol: 2, ...neverWait });
  clients.push(client.on('error', () => undefined));
  return { child, client, port, url: `redis://${LOOPBACK}:${port}` };
}

/** Every command that Redis is given from now on, as a list of its words. */
export async function recordCommands({ client }) {
  const commands = [];
  const monitor = await client.monitor();
  clients.push(monitor.on('monitor', (_time, words) => commands.push(words)));
  return commands;
}

/** The flags with which Redis takes TLS on `port`, and the certificate to trust. */
export function selfSignedTls(port) {
  const [key, certificate] = ['key.pem', 'certificate.pem'].map((name) => join(folder, name));
  const request = `req -x509 -nodes -days 1 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1`;
  const subject = `-subj /CN=test -addext subjectAltName=IP:${LOOPBACK}`;
  const args = [...`${request} ${subject}`.split(' '), '-keyout', key, '-out', certificate];
  execFileSync('openssl', args, { stdio: 'pipe' });
  const files = ['--tls-key-file', key, '--tls-cert-file', certificate];
  return {
    certificate,
    flags: ['--tls-port', String(port), '--tls-auth-clients', 'no', ...files],
  };
}
