import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { balancesOf, file, folder, HEADER, ledger } from './support/cli.js';
import {
  freePort,
  hasRedis,
  launch,
  recordCommands,
  selfSignedTls,
  startRedis,
  startWorker,
  until,
} from './support/redis.js';

const ACTIVE = 'ledgerfold:segments:active';
const WAITING = 'ledgerfold:segments:wait';
const PASSWORD = 's3cr@t/word';
const LOGIN = `:${encodeURIComponent(PASSWORD)}@`;

const deposits = (count, token) =>
  Array.from({ length: count }, (_, at) => `${1.5e9 + at * 9000},DEPOSIT,${token},0.001`);

const SMALL = ledger('small.csv', ...deposits(300, 'ETH'));
const LARGE = file('large.csv', [HEADER, ...deposits(40_000, 'BTC')].join('\n'));

const run = (args, options) => launch(args, options).done;

/** The slowest parser, so that there is time to step in. Its result is 40 BTC. */
const startSlowRun = ({ url }) =>
  launch([LARGE, '--redis', url, '--parser', 'fast-csv', '--segment-size', '64k']);

const jobsAreHeld = ({ client }) => until(() => client.llen(ACTIVE), 5);

/** Stops a worker at a moment when it holds a job. */
function freezeMidJob(redis, { child }) {
  return until(async () => {
    await jobsAreHeld(redis);
    child.kill('SIGSTOP');
    await sleep(20);
    return (await redis.client.llen(ACTIVE)) || !child.kill('SIGCONT');
  });
}

/** A run whose jobs wait in the queue, for a worker that exists only in the registry. */
async function startStuckRun(redis) {
  await redis.client.zadd('ledgerfold:workers', '+inf', '1:absent');
  const running = launch([SMALL, '--redis', redis.url, '--segment-size', '1k']);
  await until(async () => (await redis.client.llen(WAITING)) === 4);
  return running;
}

/** The keys of runs and their jobs, as opposed to the few that the queue itself keeps. */
async function keysOfRuns({ client }) {
  const lasting = /^ledgerfold:(workers|segments:(meta|id|events|marker|stalled|stalled-check))$/;
  return (await client.keys('*')).filter((key) => !lasting.test(key));
}

const runsLeaveNoKeys = (redis) => until(async () => (await keysOfRuns(redis)).length === 0);

function expectFailure({ status, stdout, stderr }, message, expectedStatus = 1) {
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/s3cr|^\s+at /m);
  expect({ status, stdout }).toEqual({ status: expectedStatus, stdout: '' });
}

if (!hasRedis) {
  process.stderr.write('Skipped the cluster tests: they need redis-server.\n');
  if (process.env.CI) test('CI has redis-server', () => expect(hasRedis).toBe(true));
}

// Each test has a Redis of its own. Those that wait for a time limit to pass come first.
(hasRedis ? describe : describe.skip)('a cluster', () => {
  const it = test.concurrent;

  it('ends a run whose workers all die', async () => {
    const redis = await startRedis();
    const worker = await startWorker(redis.url);
    const { done } = startSlowRun(redis);
    await freezeMidJob(redis, worker);
    worker.child.kill('SIGKILL');
    expectFailure(await done, /no worker is serving/);
    expect(await keysOfRuns(redis)).toEqual([]);
  });

  it('gives the same balances when a worker is killed mid-job', async () => {
    const redis = await startRedis();
    const worker = await startWorker(redis.url);
    const { done } = startSlowRun(redis);
    await freezeMidJob(redis, worker);
    worker.child.kill('SIGKILL');
    await startWorker(redis.url);
    expect(balancesOf(await done)).toEqual({ BTC: '40' });
    await runsLeaveNoKeys(redis);
  });

  it('ends a run, and lets a worker stop, when Redis falls silent', async () => {
    const redis = await startRedis();
    const worker = await startWorker(redis.url);
    const { done } = startSlowRun(redis);
    await jobsAreHeld(redis);
    redis.child.kill('SIGSTOP');
    worker.child.kill('SIGTERM');
    const latecomer = run([SMALL, '--redis', redis.url]);
    expectFailure(await done, /stopped serving \(Command timed out\)/);
    expectFailure(await latecomer, /cannot connect to Redis .*no answer in 10 s/);
    expect((await worker.done).status).toBe(0);
  });

  it('ends a run that finds no worker', async () => {
    const redis = await startRedis();
    expectFailure(await run([SMALL, '--redis', redis.url]), /no worker is serving/);
    expect(await keysOfRuns(redis)).toEqual([]);
  });

  it('prints what a local run prints, with cuts inside quoted notes', async () => {
    const rows = deposits(120, 'XRP').map((row) => `${row},"note\n${row},"`);
    const noted = file('noted.csv', [`${HEADER},note`, ...rows].join('\r\n'));
    const redis = await startRedis();
    await startWorker(redis.url, { workers: 2 });
    for (const args of [
      ['portfolio', noted, SMALL],
      ['history', noted, '--every', 'day', '--tz', 'Asia/Tokyo'],
    ]) {
      const local = await run(args);
      const queued = await run([...args, '--redis', redis.url, '--segment-size', '211']);
      expect(local.stdout).toContain('0.12');
      expect(queued).toMatchObject({ status: 0, stdout: local.stdout });
    }
    await runsLeaveNoKeys(redis);
  });

  it('names the same bad row as a local run, and skips the same', async () => {
    const rows = deposits(300, 'BTC').with(200, '1,DEPOSTI,BTC,1').with(250, 'x,DEPOSIT,BTC,1');
    const bad = ledger('bad.csv', ...rows);
    const redis = await startRedis();
    await startWorker(redis.url);
    const flags = ['--redis', redis.url, '--segment-size', '500'];
    const queued = await run([bad, ...flags]);
    expectFailure(queued, /^bad\.csv:202: /);
    expect(queued.stderr).toBe((await run([bad])).stderr);

    const skipping = await run([bad, ...flags, '--on-error', 'skip', '--rejects', 'rejects.csv']);
    expect(balancesOf(skipping)).toEqual({ BTC: '0.298' });
    const rejects = readFileSync(join(folder, 'rejects.csv'), 'utf8');
    expect(rejects.match(/^bad\.csv,\d+/gm)).toEqual(['bad.csv,202', 'bad.csv,252']);
    await runsLeaveNoKeys(redis);
  });

  it('counts once a segment that is delivered twice', async () => {
    const redis = await startRedis();
    await startWorker(redis.url);
    const commands = await recordCommands(redis);
    const { done } = startSlowRun(redis);
    // What BullMQ does to a job whose lock has lapsed, although its worker lives.
    const takeBack = `
      local id = redis.call('LPOP', KEYS[1])
      return id and redis.call('DEL', ARGV[1] .. id .. ':lock') + redis.call('RPUSH', KEYS[2], id)`;
    await until(() => redis.client.eval(takeBack, 2, ACTIVE, WAITING, 'ledgerfold:segments:'), 5);
    expect(balancesOf(await done)).toEqual({ BTC: '40' });
    const replies = commands.filter((words) => words.includes('NOMKSTREAM'));
    const jobIds = replies.map((words) => JSON.parse(words.at(-1)).jobId);
    expect(jobIds.length).toBeGreaterThan(new Set(jobIds).size);
  });

  it('keeps two runs apart', async () => {
    const redis = await startRedis();
    const first = await startStuckRun(redis);
    const second = launch([LARGE, '--redis', redis.url, '--segment-size', '100k']);
    await until(async () => (await redis.client.llen(WAITING)) === 8);
    await startWorker(redis.url);
    expect(balancesOf(await first.done)).toEqual({ ETH: '0.3' });
    expect(balancesOf(await second.done)).toEqual({ BTC: '40' });
  });

  it('finishes its jobs on SIGTERM, and leaves the rest to others', async () => {
    const redis = await startRedis();
    const worker = await startWorker(redis.url);
    const { done } = startSlowRun(redis);
    await jobsAreHeld(redis);
    await redis.client.zadd('ledgerfold:workers', '+inf', '1:absent');
    worker.child.kill('SIGTERM');
    expect(await worker.done).toMatchObject({ status: 0, stdout: '' });
    expect(await redis.client.llen(ACTIVE)).toBe(0);
    expect(await redis.client.zrange('ledgerfold:workers', 0, -1)).toEqual(['1:absent']);
    await startWorker(redis.url);
    expect(balancesOf(await done)).toEqual({ BTC: '40' });
  });

  it('ends a run when Redis dies, while its worker serves again once Redis is back', async () => {
    const redis = await startRedis();
    const worker = await startWorker(redis.url);
    const { done } = startSlowRun(redis);
    await jobsAreHeld(redis);
    redis.child.kill('SIGKILL');
    await once(redis.child, 'exit');
    expectFailure(await done, /Redis at .* stopped serving/);

    const again = await startRedis({ port: redis.port });
    await until(() => again.client.exists('ledgerfold:workers'));
    expect(balancesOf(await run([SMALL, '--redis', redis.url]))).toEqual({ ETH: '0.3' });

    again.child.kill('SIGKILL');
    await once(again.child, 'exit');
    worker.child.kill('SIGTERM');
    expect((await worker.done).status).toBe(0);
  });

  it('ends a run when Redis loses its data', async () => {
    const redis = await startRedis();
    const { done } = await startStuckRun(redis);
    await redis.client.flushall();
    expectFailure(await done, /no longer holds this run/);
  });

  it('ends a run when a job has outlived too many workers', async () => {
    const redis = await startRedis();
    const { done } = await startStuckRun(redis);
    // The state in which three dead workers and then a fourth would leave it.
    const jobId = await redis.client.rpoplpush(WAITING, ACTIVE);
    await redis.client.hset(`ledgerfold:segments:${jobId}`, 'stc', 3);
    await startWorker(redis.url);
    expectFailure(await done, /the workers kept failing on bytes \d+ to \d+ \(job stalled/);
    await runsLeaveNoKeys(redis);
  });

  it('removes the keys of a run that is interrupted', async () => {
    const redis = await startRedis();
    const { child, done } = await startStuckRun(redis);
    child.kill('SIGINT');
    expect(await done).toMatchObject({ signal: 'SIGINT', stdout: '' });
    expect(await keysOfRuns(redis)).toEqual([]);
  });

  it('keeps nothing for long of a run that is killed', async () => {
    const redis = await startRedis();
    const { child } = await startStuckRun(redis);
    child.kill('SIGKILL');
    const [replyQueue] = await redis.client.keys('ledgerfold:run:*');
    await startWorker(redis.url);
    await until(async () => (await keysOfRuns(redis)).length === 1);
    expect(await keysOfRuns(redis)).toEqual([replyQueue]);
    expect(await redis.client.ttl(replyQueue)).toBeGreaterThan(0);
  });

  it('refuses a link out of the root', async () => {
    mkdirSync(join(folder, 'root'));
    symlinkSync(join(folder, SMALL), join(folder, 'root/link.csv'));
    const redis = await startRedis();
    await startWorker(redis.url, { root: 'root' });
    const result = await run(['root/link.csv', '--redis', redis.url]);
    expectFailure(result, /^root\/link\.csv: this file is outside .*root, the root of the worker/);
  });

  it('takes a password and TLS, and never prints the password', async () => {
    const port = await freePort();
    const { certificate, flags } = selfSignedTls(port);
    await startRedis({ flags, password: PASSWORD });
    const url = `rediss://${LOGIN}127.0.0.1:${port}/2`;
    const env = { NODE_EXTRA_CA_CERTS: certificate, LEDGERFOLD_REDIS_URL: url };
    const worker = await startWorker('env', { env });
    expect(worker.output.stderr).toContain(`serving rediss://127.0.0.1:${port}/2,`);
    expect(balancesOf(await run([SMALL, '--redis', 'env'], { env }))).toEqual({ ETH: '0.3' });

    expectFailure(await run([SMALL, '--redis', url]), /cannot connect .*self.signed certificate/);
    const wrong = url.replace('word', 'ward');
    expectFailure(await run([SMALL, '--redis', wrong], { env }), /refused the login/);
  });

  it('refuses a Redis that may evict', async () => {
    const { url } = await startRedis({ flags: ['--maxmemory-policy', 'allkeys-lru'] });
    const result = await run(['worker', '--redis', url, '--root', '.']);
    expectFailure(result, /"allkeys-lru"\nRun it with --maxmemory-policy noeviction/);
  });
});

describe('without Redis', () => {
  test.concurrent('a run and a worker say so', async () => {
    const url = `redis://${LOGIN}127.0.0.1:${await freePort()}`;
    const message = /^cannot connect to Redis at redis:\/\/127\.0\.0\.1:\d+ \(.*ECONNREFUSED/;
    expectFailure(await run([SMALL, '--redis', url]), message);
    expectFailure(await run(['worker', '--redis', url, '--root', '.']), message);
  });

  test.concurrent('only the flag loads the client, whatever the environment says', async () => {
    const url = `redis://127.0.0.1:${await freePort()}`;
    const env = { LEDGERFOLD_REDIS_URL: url, NODE_DEBUG: 'module' };
    const local = await run([SMALL], { env });
    expect(balancesOf(local)).toEqual({ ETH: '0.3' });
    expect(local.stderr).not.toMatch(/bullmq|ioredis/);
    expect((await run([SMALL, '--redis', 'env'], { env })).stderr).toMatch(/bullmq/);
  });

  test.concurrent.each([
    [['--redis', 'env'], /LEDGERFOLD_REDIS_URL, which is not set/],
    [['--redis', 'env', '--workers', '2'], /cannot be used with/],
    [[`--reddis=redis://${LOGIN}127.0.0.1:1`], /unknown option/],
  ])('%j is bad usage', async (flags, message) => {
    expectFailure(await run([SMALL, ...flags]), message, 2);
  });
});
