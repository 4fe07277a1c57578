import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis, RedisOptions } from 'ioredis';
import type { Address } from './address.js';
import { assertSupported, cannotConnect, refusalIn } from './diagnosis.js';
import { ioredis } from './libraries.js';
import { TIMING, withTimeout } from './timing.js';

/** What `reconnectOnError` returns to have the command sent again on a new connection. */
const RECONNECT_AND_RESEND = 2;

/**
 * Connects to Redis, with no retry, and checks that it can hold the queue. If the connection is
 * lost later, it and its duplicates reconnect only until `reconnectUntil` aborts: BullMQ may reopen
 * a duplicate after closing it, which would keep the process alive.
 */
export async function connect(address: Address, reconnectUntil?: AbortSignal): Promise<Redis> {
  const onLoss = reconnectUntil
    ? reconnecting(reconnectUntil, (error) => redis.emit('error', error))
    : { retryStrategy: () => null };
  const redis: Redis = new ioredis.Redis({
    ...address.destination,
    ...onLoss,
    protocol: 2,
    lazyConnect: true,
    disableClientInfo: true,
    // That check prints a warning of its own if the user may not run INFO.
    enableReadyCheck: false,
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
    assertSupported(address, await withTimeout(Promise.race([failure, infoOnceLoaded(redis)])));
    return redis;
  } catch (error) {
    redis.disconnect();
    throw cannotConnect(address, error);
  }
}

type Reconnecting = Pick<
  RedisOptions,
  'retryStrategy' | 'maxRetriesPerRequest' | 'reconnectOnError'
>;

/** Options with which commands wait for as long as there is no primary to serve them. */
function reconnecting(until: AbortSignal, onRefusal: (error: Error) => void): Reconnecting {
  return {
    retryStrategy: () => (until.aborted ? null : TIMING.heartbeat),
    maxRetriesPerRequest: null,
    // A failover leaves connections open to the old primary. A new one may reach its successor.
    reconnectOnError(error) {
      const refusal = refusalIn(error);
      if (refusal !== 'replica' && refusal !== 'loading') return false;
      onRefusal(error);
      return RECONNECT_AND_RESEND;
    },
  };
}

async function infoOnceLoaded(redis: Redis): Promise<string> {
  await redis.connect();
  for (;;) {
    const info = await redis.info();
    if (!/^loading:1/m.test(info)) return info;
    await sleep(TIMING.heartbeat);
  }
}
