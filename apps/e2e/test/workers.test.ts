import { spawnSync } from 'node:child_process';
import { appendFileSync, copyFileSync, readFileSync, renameSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { balancesOf, file, folder, ledger, start } from './support/cli.js';
import { until } from './support/until.js';

const ROWS = Array.from({ length: 10_000 }, (_, at) => `${1571967208 - at},DEPOSIT,BTC,${at + 1}`);
const TOTAL = { BTC: String((10_000 * 10_001) / 2) };

let runs = 0;

/** Starts a run with one fork, which needs many reads for a segment. */
function startTroubled(trouble, { flags = [], ...options } = {}) {
  const name = ledger(`run-${++runs}.csv`, ...ROWS);
  const path = join(folder, name);
  file(`${name}.log`, '');
  const env = {
    NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'support/troubled-worker.cjs'))}`,
    TROUBLE: trouble,
    WORKER_LOG: `${path}.log`,
    RELEASE_FILE: `${path}.release`,
  };
  return {
    ...start([name, '--workers', '2', '-s', '128', ...flags], { env, ...options }),
    name,
    path,
    workers: () => readFileSync(env.WORKER_LOG, 'utf8').split('\n').filter(Boolean).map(Number),
    release: () => file(`${name}.release`, ''),
  };
}

/** Calls `act` while a fork is in the middle of its segment. */
async function midRun(act, options) {
  const run = startTroubled('crawls', options);
  try {
    await act(run, await until(() => run.workers()[0]));
  } finally {
    run.release();
  }
}

/** A zombie has ended, and waits only to be reaped. */
function isRunning(pid) {
  const { stdout, error } = spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' });
  if (error) throw error;
  return /^\s*[^Z\s]/.test(stdout);
}

describe('a worker that dies', () => {
  test.concurrent('in the middle of a segment has it redone, and counted once', () =>
    midRun(async (run, worker) => {
      process.kill(worker, 'SIGKILL');
      run.release();
      const result = await run.done;
      expect(balancesOf(result)).toEqual(TOTAL);
      expect(result.stderr).toContain('Total transactions 10000\n');
      expect(run.workers()).toHaveLength(2);
    }),
  );

  test.concurrent('just after its reply has that counted once', async () => {
    const run = startTroubled('dies-after-reply', { flags: ['--segment-size', '32k'] });
    const result = await run.done;
    expect(balancesOf(result)).toEqual(TOTAL);
    expect(result.stderr).toContain('Total transactions 10000\n');
    expect(run.workers()).not.toEqual([]);
  });

  test.concurrent('every time fails the run, with no total', async () => {
    const run = startTroubled('dies');
    const { status, stdout, stderr } = await run.done;
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/^[^\n]+: a worker died 3 times on bytes \d+ to \d+ \(SIGKILL\)\n.+\n$/);
    expect(run.workers()).toHaveLength(3);
  });
});

test.concurrent.each([
  ['shrinks', (path) => truncateSync(path, 1000)],
  ['grows', (path) => appendFileSync(path, '1571967208,DEPOSIT,BTC,1\n')],
  [
    'is replaced, even by its copy,',
    (path) => {
      copyFileSync(path, `${path}.new`);
      renameSync(`${path}.new`, path);
    },
  ],
])('a file that %s mid-run fails the run', (_, change) =>
  midRun(async (run) => {
    change(run.path);
    run.release();
    const { status, stdout, stderr } = await run.done;
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toContain(`${run.name}: the file changed while it was being read\n`);
  }),
);

describe('no child is left behind', () => {
  const expectQuietDeath = async (run, signal) => {
    await until(() => run.child.signalCode ?? run.child.exitCode !== null);
    await until(() => !run.workers().some(isRunning));
    expect(await run.done).toEqual({ status: null, signal, stdout: '', stderr: '' });
  };

  test.concurrent.each(['SIGINT', 'SIGTERM', 'SIGKILL'])('when the parent gets %s', (signal) =>
    midRun(async (run, worker) => {
      expect(isRunning(worker)).toBe(true);
      run.child.kill(signal);
      await expectQuietDeath(run, signal);
    }),
  );

  test.concurrent('by Ctrl-C, which a terminal sends to the whole process group', () =>
    midRun(
      async (run) => {
        process.kill(-run.child.pid, 'SIGINT');
        await expectQuietDeath(run, 'SIGINT');
      },
      { detached: true },
    ),
  );
});
