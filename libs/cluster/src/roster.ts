/* The live workers: a sorted set of `capacity:id`, scored by when each lapses on Redis's clock. */
import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import { ROSTER_KEY } from './keys.js';
import { TIMING } from './timing.js';

const DROP_LAPSED = `
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)`;

const RENEW = `${DROP_LAPSED}
  redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
  redis.call('PEXPIRE', KEYS[1], ARGV[2])`;

const LIST = `${DROP_LAPSED}
  return redis.call('ZRANGE', KEYS[1], 0, -1)`;

/** How many jobs the live workers can run at once. */
export async function liveCapacity(redis: Redis): Promise<number> {
  const entries = (await redis.eval(LIST, 1, ROSTER_KEY)) as string[];
  return entries.reduce((sum, entry) => sum + Number.parseInt(entry), 0);
}

/** One worker's place on the roster, which lapses unless it is renewed. */
export class RosterEntry {
  readonly #redis: Redis;
  readonly #entry: string;

  constructor(redis: Redis, capacity: number) {
    this.#redis = redis;
    this.#entry = `${capacity}:${randomUUID()}`;
  }

  async renew(): Promise<void> {
    await this.#redis.eval(RENEW, 1, ROSTER_KEY, this.#entry, TIMING.workerLease);
  }

  async remove(): Promise<void> {
    await this.#redis.zrem(ROSTER_KEY, this.#entry);
  }
}
