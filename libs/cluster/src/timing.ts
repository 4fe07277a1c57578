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

/** Rejects if Redis takes longer than `TIMING.redisTimeout` to reply. */
export function withTimeout<Result>(request: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const message = `no answer in ${TIMING.redisTimeout / 1000} s`;
    const timer = setTimeout(() => reject(new Error(message)), TIMING.redisTimeout);
    request.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
