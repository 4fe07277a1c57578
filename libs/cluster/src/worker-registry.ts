/* The live workers: a sorted set of `capacity:id`, scored by expiry time on Redis's clock. */
import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import { WORKERS_KEY } from './keys.js';
import { TIMING } from './timing.js';

const DROP_EXPIRED = `
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)`;

const RENEW = `${DROP_EXPIRED}
  redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
  redis.call('PEXPIRE', KEYS[1], ARGV[2])`;

const LIST = `${DROP_EXPIRED}
  return redis.call('ZRANGE', KEYS[1], 0, -1)`;

export class WorkerRegistry {
  readonly #redis: Redis;
  readonly #id = randomUUID();

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** How many jobs the live workers can run at once. */
  async capacity(): Promise<number> {
    const entries = (await this.#redis.eval(LIST, 1, WORKERS_KEY)) as string[];
    return entries.reduce((sum, entry) => sum + Number.parseInt(entry), 0);
  }

  /** Adds or renews this worker's entry, which expires after `TIMING.workerLease`. */
  async register(capacity: number): Promise<void> {
    await this.#redis.eval(RENEW, 1, WORKERS_KEY, this.#entry(capacity), TIMING.workerLease);
  }

  async unregister(capacity: number): Promise<void> {
    await this.#redis.zrem(WORKERS_KEY, this.#entry(capacity));
  }

  #entry(capacity: number): string {
    return `${capacity}:${this.#id}`;
  }
}
