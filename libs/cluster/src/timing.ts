import { setTimeout as sleep } from 'node:timers/promises';

/**
 * Intervals and timeouts in milliseconds. Together they bound how long a failure goes unnoticed.
 */
export const TIMING = {
  /** How often leases are renewed and checked. Results are delivered without waiting for it. */
  heartbeat: 1000,
  /** How long to wait for a reply from Redis. */
  redisTimeout: 10_000,
  /** How long after its last heartbeat a worker counts as dead, and its jobs go to others. */
  workerLease: 10_000,
  /** How long a run waits when no worker is connected. */
  workerWait: 5000,
  /** How long a run goes without a result before it offers its jobs to other workers as well. */
  resultWait: 10_000,
  /** How long after its last heartbeat a run's keys expire. */
  runLease: 60_000,
} as const;

/** Calls `act` at every heartbeat, until `signal` aborts or a call fails. Calls never overlap. */
export async function everyHeartbeat(
  signal: AbortSignal,
  act: () => Promise<unknown>,
): Promise<void> {
  while (await sleep(TIMING.heartbeat, true, { signal }).catch(() => false)) await act();
}

export class RedisTimeout extends Error {
  constructor() {
    super(`no answer in ${TIMING.redisTimeout / 1000} s`);
  }
}

/**
 * Rejects if Redis takes longer than `TIMING.redisTimeout` to reply. It counts heartbeats, so Redis
 * is not blamed for the time that this process spends suspended, or blocked by its storage.
 */
export function withTimeout<Result>(request: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    let waited = 0;
    const timer = setInterval(() => {
      waited += TIMING.heartbeat;
      if (waited < TIMING.redisTimeout) return;
      clearInterval(timer);
      reject(new RedisTimeout());
    }, TIMING.heartbeat);
    request.finally(() => clearInterval(timer)).then(resolve, reject);
  });
}
