import { LedgerfoldError, quoted } from '@ledgerfold/core';
import type { Redis } from 'ioredis';
import type { Address } from './address.js';
import { ioredis } from './libraries.js';
import { TIMING, withTimeout } from './timing.js';

/** The first version that has `XADD NOMKSTREAM`. */
const OLDEST_REDIS = '6.2';

const FAIL_ON_LOSS = { retryStrategy: () => null, commandTimeout: TIMING.redisTimeout };

/**
 * Connects to Redis, with no retry, and checks its version and eviction policy. If the connection
 * is lost later, it and its duplicates reconnect only until `reconnectUntil` aborts: BullMQ may
 * reopen a duplicate after closing it, which would keep the process alive.
 */
export async function connect(address: Address, reconnectUntil?: AbortSignal): Promise<Redis> {
  const onLoss = reconnectUntil
    ? {
        retryStrategy: () => (reconnectUntil.aborted ? null : TIMING.heartbeat),
        maxRetriesPerRequest: null,
      }
    : FAIL_ON_LOSS;
  const redis = new ioredis.Redis({
    ...address.destination,
    ...onLoss,
    protocol: 2,
    lazyConnect: true,
    disableClientInfo: true,
    // Otherwise a broken connection keeps the process alive for two more seconds.
    disconnectTimeout: 0,
  });
  const duplicate = redis.duplicate.bind(redis);
  // BullMQ removes its listener from a duplicate that it closes, and ioredis would then print that
  // duplicate's errors.
  redis.duplicate = ((options) =>
    duplicate(options).on('error', () => undefined)) as Redis['duplicate'];
  // The event has the cause, where `connect` says only that the connection closed. The listener
  // stays, since ioredis prints the errors that nobody listens to.
  const failure = new Promise<never>((_, reject) => redis.on('error', reject));
  try {
    assertSupported(address, await withTimeout(Promise.race([failure, infoOf(redis)])));
    return redis;
  } catch (error) {
    redis.disconnect();
    throw error instanceof LedgerfoldError ? error : cannotConnect(address, error);
  }
}

async function infoOf(redis: Redis): Promise<string> {
  await redis.connect();
  return redis.info();
}

function assertSupported(address: Address, info: string): void {
  const field = (name: string): string | undefined =>
    new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
  const version = field('redis_version') ?? OLDEST_REDIS;
  if (version.localeCompare(OLDEST_REDIS, 'en', { numeric: true }) < 0) {
    throw new LedgerfoldError({
      code: 'CLUSTER_REDIS_UNFIT',
      reason: `Redis at ${address} is version ${version}`,
      remedy: `Use Redis ${OLDEST_REDIS} or later.`,
    });
  }
  const policy = field('maxmemory_policy') ?? 'noeviction';
  if (policy !== 'noeviction') {
    throw new LedgerfoldError({
      code: 'CLUSTER_REDIS_UNFIT',
      reason: `Redis at ${address} may drop jobs, since its maxmemory-policy is ${quoted(policy)}`,
      remedy: 'Run it with --maxmemory-policy noeviction.',
    });
  }
}

function cannotConnect(address: Address, error: unknown): LedgerfoldError {
  const why = address.explain(error);
  if (/^(NOAUTH|WRONGPASS)/.test((error as Error).message)) {
    return new LedgerfoldError({
      code: 'CLUSTER_REDIS_LOGIN',
      reason: `Redis at ${address} refused the login (${why})`,
      remedy: 'Check the user and the password in the URL.',
    });
  }
  return new LedgerfoldError({
    code: 'CLUSTER_NO_REDIS',
    reason: `cannot connect to Redis at ${address} (${why})`,
    remedy: address.destination.tls
      ? 'Check that it runs there with TLS. Name a private authority in NODE_EXTRA_CA_CERTS.'
      : 'Check that it runs there. If it takes TLS, write rediss://.',
  });
}

export function redisLost(address: Address, error: unknown): LedgerfoldError {
  return new LedgerfoldError({
    code: 'CLUSTER_REDIS_LOST',
    reason: `Redis at ${address} stopped serving (${address.explain(error)})`,
    remedy: 'Check that it is up, writable and has memory to spare, and run again.',
  });
}

/** Whether a command timed out. ioredis shows that only in the error's message. */
export function isTimeout(error: unknown): boolean {
  return error instanceof Error && error.message === 'Command timed out';
}
