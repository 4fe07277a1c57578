import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomInt, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { Redis } from 'ioredis';
import { file, folder, start } from './cli.js';
import { until as waitUntil } from './until.js';

const LOOPBACK = '127.0.0.1';

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0;

const children = [];
const clients = [];
const servers = [];
afterAll(() => {
  for (const client of clients) client.disconnect();
  for (const child of children) child.kill('SIGKILL');
  for (const server of servers) server.close();
});

/** A cluster gets longer: a dead worker's jobs come back only when their locks run out. */
export const until = (condition) => waitUntil(condition, { patienceMs: 45_000 });

/** Below the ports that the system hands out, so that no connection takes one before it is used. */
let nextPort = randomInt(10_000, 20_000);

/** A port that no other test is given, even after its server is gone. */
export async function freePort() {
  for (;;) {
    const port = nextPort++;
    const server = createServer().listen(port, LOOPBACK);
    try {
      await once(server, 'listening');
      await once(server.close(), 'close');
      return port;
    } catch (error) {
      if (error.code !== 'EADDRINUSE') throw error;
    }
  }
}

/** Storage that hangs in the `fs` function `call` until it is released, for processes with `env`. */
export function stalledStorage(call = 'openSync') {
  const stallFile = join(folder, file(randomUUID(), ''));
  return {
    env: {
      NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'stalled-storage.cjs'))}`,
      STALL_FILE: stallFile,
      STALL_CALL: call,
    },
    isReached: () => existsSync(`${stallFile}.reached`),
    release: () => rmSync(stallFile),
  };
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
      ...['--bind', LOOPBACK, '--port', String(port), '--save', ''],
      ...['--dbfilename', `${port}.rdb`, ...flags],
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

/** One address for several servers, as a DNS name is: only new connections follow `target`. */
export async function startAlias(target) {
  const port = await freePort();
  const alias = { target, url: `redis://${LOOPBACK}:${port}` };
  const server = createServer((socket) => {
    pipeline(socket, connect(alias.target.port, LOOPBACK), socket, () => undefined);
  });
  servers.push(server);
  await once(server.listen(port, LOOPBACK), 'listening');
  return alias;
}

/** Adds a user with the given ACL rules, and gives the URL that logs in as that user. */
export async function addUser({ client, port }, name, rules) {
  await client.acl('SETUSER', name, 'on', '>s3cret', ...rules.split(' '));
  return `redis://${name}:s3cret@${LOOPBACK}:${port}`;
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
