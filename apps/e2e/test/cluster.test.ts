import { once } from 'node:events';
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { balancesOf, file, folder, HEADER, ledger } from './support/cli.js';
import {
  addUser,
  freePort,
  hasRedis,
  launch,
  recordCommands,
  selfSignedTls,
  stalledStorage,
  startAlias,
  startRedis,
  startWorker,
  until,
} from './support/redis.js';

const ACTIVE = 'ledgerfold:segments:active';
const WAITING = 'ledgerfold:segments:wait';
const WORKERS = 'ledgerfold:workers';
const ADVISED_RULES = '~ledgerfold:* +@all -@dangerous +info';
const PASSWORD = 's3cr@t/word';
const LOGIN = `:${encodeURIComponent(PASSWORD)}@`;

const IS_REPLICA = /is a replica, not the primary\nUse a URL that leads to the primary/;
const IS_DENIED = /lacks a permission .*\nGive it .*: ~ledgerfold:\* \+@all -@dangerous \+info$/m;

const deposits = (count, token) =>
  Array.from({ length: count }, (_, at) => `${1.5e9 + at * 9000},DEPOSIT,${token},0.001`);

const SMALL = ledger('small.csv', ...deposits(300, 'ETH'));
const LARGE = file('large.csv', [HEADER, ...deposits(40_000, 'BTC')].join('\n'));

const run = (args, options) => launch(args, options).done;

const runWorker = (url) => run(['worker', '--redis', url, '--root', '.']);

const startRun = (url, options) => launch([SMALL, '--redis', url, '--segment-size', '1k'], options);

/** A run of which a worker holds two jobs, with two more waiting, until `storage` is released. */
async function startHeldRun({ client, url }, storage = stalledStorage()) {
  const worker = await startWorker(url, { env: storage.env });
  const running = startRun(url);
  await until(storage.isReached);
  await until(async () => (await client.llen(ACTIVE)) === 2 && (await client.llen(WAITING)) === 2);
  return { ...running, worker, storage };
}

/** Waits until the one run has not renewed its 60 s lease for longer than it waits for Redis. */
async function leaseRunsDown({ client }) {
  const [key] = await client.keys('ledgerfold:run:*');
  await until(async () => (await client.ttl(key)) < 48);
  return key;
}

/** The ids of the jobs whose replies are among these commands. */
const repliesIn = (commands) =>
  commands
    .filter((words) => words.includes('NOMKSTREAM'))
    .map((words) => JSON.parse(words.at(-1)).jobId);

/** A run whose jobs wait in the queue, for a worker that exists only in the registry. */
async function startStuckRun(redis) {
  await redis.client.zadd(WORKERS, '+inf', '1:absent');
  const running = startRun(redis.url);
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

async function expectBothToFail(url, message) {
  for (const result of [await run([SMALL, '--redis', url]), await runWorker(url)]) {
    expectFailure(result, message);
    // The reason and the remedy, with no warning from a library and no "Worker ready".
    expect(result.stderr.trimEnd().split('\n')).toHaveLength(2);
  }
}

if (!hasRedis) {
  process.stderr.write('Skipped the cluster tests: they need redis-server.\n');
  if (process.env.CI) test('CI has redis-server', () => expect(hasRedis).toBe(true));
}

// Each test has a Redis of its own. Only those that idle until a time limit passes run together.
(hasRedis ? describe : describe.skip)('a cluster', () => {
  it('aggregates as one process does', async () => {
    const { url } = await startRedis();
    await startWorker(url);
    const args = ['aggregate', LARGE, '--by', 'token', '--sum', 'amount', '--count'];
    const { status, stdout } = await run([...args, '--redis', url, '--segment-size', '300k']);
    expect([status, JSON.parse(stdout)]).toEqual([
      0,
      [{ token: 'BTC', 'sum(amount)': 40, count: 40_000 }],
    ]);
  });

  it.concurrent.each(['realpathSync', 'openSync'])(
    'waits for a worker that hangs in %s',
    async (call) => {
      const redis = await startRedis();
      const { child, done, worker, storage } = await startHeldRun(redis, stalledStorage(call));
      const expiry = async () =>
        Number((await redis.client.zrange(WORKERS, 0, 0, 'WITHSCORES'))[1]);
      // By then a worker that had stopped renewing would have lost its locks, and the run too.
      const tooLate = (await expiry()) + 16_000;
      await until(async () => child.exitCode !== null || (await expiry()) > tooLate);
      storage.release();
      expect(balancesOf(await done)).toEqual({ ETH: '0.3' });
      expect(worker.output.stderr).not.toMatch(/lock/);
    },
  );

  it.concurrent('lets another worker do the jobs of one whose storage hangs', async () => {
    const redis = await startRedis();
    const { done } = await startHeldRun(redis);
    await startWorker(redis.url);
    expect(balancesOf(await done)).toEqual({ ETH: '0.3' });
    await runsLeaveNoKeys(redis);
  });

  it.concurrent("does not blame Redis when the run's own storage hangs", async () => {
    const redis = await startRedis();
    await startWorker(redis.url);
    const storage = stalledStorage('statSync');
    const { done } = startRun(redis.url, { env: storage.env });
    await until(storage.isReached);
    await leaseRunsDown(redis);
    storage.release();
    expect(balancesOf(await done)).toEqual({ ETH: '0.3' });
  });

  it.concurrent('goes on with a run that was held up until its keys expired', async () => {
    const redis = await startRedis();
    const { child, done, storage } = await startHeldRun(redis);
    child.kill('SIGSTOP');
    await redis.client.pexpire(await leaseRunsDown(redis), 0);
    await runsLeaveNoKeys(redis);
    storage.release();
    child.kill('SIGCONT');
    expect(balancesOf(await done)).toEqual({ ETH: '0.3' });
  });

  it.concurrent('ends a run whose workers all die', async () => {
    const redis = await startRedis();
    const { done, worker } = await startHeldRun(redis);
    worker.child.kill('SIGKILL');
    expectFailure(await done, /no worker is serving/);
    expect(await keysOfRuns(redis)).toEqual([]);
  });

  it.concurrent('gives the same balances when a worker is killed mid-job', async () => {
    const redis = await startRedis();
    const { done, worker } = await startHeldRun(redis);
    await startWorker(redis.url);
    worker.child.kill('SIGKILL');
    expect(balancesOf(await done)).toEqual({ ETH: '0.3' });
    await runsLeaveNoKeys(redis);
  });

  it.concurrent('ends a run, and lets a worker stop, when Redis falls silent', async () => {
    const redis = await startRedis();
    const { done, worker, storage } = await startHeldRun(redis);
    redis.child.kill('SIGSTOP');
    storage.release();
    worker.child.kill('SIGTERM');
    const latecomer = run([SMALL, '--redis', redis.url]);
    expectFailure(await done, /stopped serving \(no answer in 10 s\)/);
    expectFailure(await latecomer, /cannot connect to Redis .*no answer in 10 s/);
    expect((await worker.done).status).toBe(0);
  });

  it.concurrent('ends a run that finds no worker', async () => {
    const redis = await startRedis();
    expectFailure(await run([SMALL, '--redis', redis.url]), /no worker is serving/);
    expect(await keysOfRuns(redis)).toEqual([]);
  });

  it.concurrent('lets a worker stop whose Redis has become a replica', async () => {
    const [first, second] = [await startRedis(), await startRedis()];
    const { worker, storage } = await startHeldRun(first);
    await first.client.replicaof('127.0.0.1', second.port);
    storage.release();
    worker.child.kill('SIGTERM');
    expect((await worker.done).status).toBe(0);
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
    const { done, storage } = await startHeldRun(redis);
    const commands = await recordCommands(redis);
    // What BullMQ does to a job whose lock has lapsed, although its worker lives.
    const takeBack = `
      local id = redis.call('LPOP', KEYS[1])
      redis.call('DEL', ARGV[1] .. id .. ':lock')
      redis.call('RPUSH', KEYS[2], id)
      return id`;
    const jobId = await redis.client.eval(takeBack, 2, ACTIVE, WAITING, 'ledgerfold:segments:');
    storage.release();
    expect(balancesOf(await done)).toEqual({ ETH: '0.3' });
    await until(() => repliesIn(commands).filter((id) => id === jobId).length === 2);
  });

  it('is not disturbed by a chmod of the ledger', async () => {
    const path = join(folder, ledger('chmod.csv', ...deposits(300, 'ETH')));
    const redis = await startRedis();
    const storage = stalledStorage('realpathSync');
    await startWorker(redis.url, { env: storage.env });
    const done = run([path, '--redis', redis.url, '--segment-size', '1k']);
    await until(storage.isReached);
    chmodSync(path, 0o400);
    storage.release();
    expect(balancesOf(await done)).toEqual({ ETH: '0.3' });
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
    const { child, done, worker, storage } = await startHeldRun(redis);
    // The run is suspended, so that it neither takes the replies nor gives up on the next worker.
    child.kill('SIGSTOP');
    const held = await redis.client.lrange(ACTIVE, 0, -1);
    const commands = await recordCommands(redis);
    worker.child.kill('SIGTERM');
    await until(() => worker.output.stderr.includes('Finishing the current jobs'));
    storage.release();
    expect(await worker.done).toMatchObject({ status: 0, stdout: '' });
    await until(() => repliesIn(commands).length >= 2);
    expect(repliesIn(commands).sort()).toEqual(held.sort());
    expect(await redis.client.llen(WAITING)).toBe(2);
    expect(await redis.client.exists(ACTIVE, WORKERS)).toBe(0);

    await startWorker(redis.url);
    child.kill('SIGCONT');
    expect(balancesOf(await done)).toEqual({ ETH: '0.3' });
  });

  it('ends a run when Redis dies, while its worker serves again once Redis is back', async () => {
    const redis = await startRedis();
    const { done, worker, storage } = await startHeldRun(redis);
    redis.child.kill('SIGKILL');
    await once(redis.child, 'exit');
    storage.release();
    expectFailure(await done, /Redis at .* stopped serving/);

    const again = await startRedis({ port: redis.port });
    await until(() => again.client.exists(WORKERS));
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
    const { child, done } = await startStuckRun(redis);
    child.kill('SIGKILL');
    await done;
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
    await expectBothToFail(url, /"allkeys-lru"\nRun it with --maxmemory-policy noeviction/);
  });

  it('refuses a Redis Cluster, whichever database is asked for', async () => {
    const { url } = await startRedis({ flags: ['--cluster-enabled', 'yes'] });
    const message = /is a node of a Redis Cluster, which is not supported\nUse a single Redis/;
    await expectBothToFail(url, message);
    await expectBothToFail(`${url}/1`, message);
  });

  it('does not advise TLS for a database that does not exist', async () => {
    const { url } = await startRedis();
    await expectBothToFail(`${url}/99`, /DB index is out of range\)\nCheck the database number/);
  });

  it('refuses a replica', async () => {
    const [primary, replica] = [await startRedis(), await startRedis()];
    await replica.client.replicaof('127.0.0.1', primary.port);
    await expectBothToFail(replica.url, IS_REPLICA);
  });

  it('ends a run at a failover, while its worker moves to the new primary', async () => {
    const [first, second] = [await startRedis(), await startRedis()];
    const alias = await startAlias(first);
    const { done, worker, storage } = await startHeldRun({ ...first, url: alias.url });
    await first.client.replicaof('127.0.0.1', second.port);
    storage.release();
    expectFailure(await done, IS_REPLICA);
    await until(() => worker.output.stderr.includes('is a replica, not the primary'));

    alias.target = second;
    await until(() => worker.output.stderr.includes('Connected again'));
    expect(balancesOf(await run([SMALL, '--redis', alias.url]))).toEqual({ ETH: '0.3' });
  });

  it('needs no more permissions than it advises', async () => {
    const redis = await startRedis();
    const url = await addUser(redis, 'ann', ADVISED_RULES);
    const worker = await startWorker(url);
    expect(balancesOf(await startRun(url).done)).toEqual({ ETH: '0.3' });
    worker.child.kill('SIGTERM');
    expect((await worker.done).status).toBe(0);
    expect(await redis.client.acl('LOG')).toEqual([]);
  });

  it.each([
    ['INFO', '~* +@all -info'],
    ['its keys', '~other:* +@all'],
    ['a command in a script', '~* +@all -pexpire'],
  ])('says that a user may not use %s', async (_, rules) => {
    await expectBothToFail(await addUser(await startRedis(), 'ann', rules), IS_DENIED);
  });

  it('ends a run and a worker whose permissions are taken away', async () => {
    const redis = await startRedis();
    const url = await addUser(redis, 'ann', ADVISED_RULES);
    const { done, worker, storage } = await startHeldRun({ ...redis, url });
    await redis.client.acl('SETUSER', 'ann', 'resetkeys');
    storage.release();
    expectFailure(await done, IS_DENIED);
    expectFailure(await worker.done, IS_DENIED);
  });

  it.each([
    ['wait for jobs', '~* +@all -bzpopmin', () => undefined],
    ['reply', '~ledgerfold:workers ~ledgerfold:segments:* +@all', startStuckRun],
  ])('ends a worker that may register but not %s', async (_, rules, prepare) => {
    const redis = await startRedis();
    await prepare(redis);
    expectFailure(await runWorker(await addUser(redis, 'ann', rules)), IS_DENIED);
    expect((await redis.client.zrange(WORKERS, 0, -1)).filter((id) => id !== '1:absent')).toEqual(
      [],
    );
  });
});

describe('without Redis', () => {
  test.concurrent('a run and a worker say so', async () => {
    const url = `redis://${LOGIN}127.0.0.1:${await freePort()}`;
    const message = /^cannot connect to Redis at redis:\/\/127\.0\.0\.1:\d+ \(.*ECONNREFUSED/;
    expectFailure(await run([SMALL, '--redis', url]), message);
    expectFailure(await runWorker(url), message);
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
