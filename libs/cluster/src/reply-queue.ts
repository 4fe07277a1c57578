/*
 * Each run gets its replies through a Redis stream of its own. BullMQ's return values are not used,
 * since they are copied to an event stream that every run reads and that is never deleted. The
 * stream also shows that the run is alive: it expires unless the run renews it, and workers cannot
 * create it again.
 */
import type { Fault } from '@ledgerfold/core';
import type { SegmentResult } from '@ledgerfold/pipeline';
import type { Redis } from 'ioredis';
import { replyQueueKey } from './keys.js';
import { TIMING, withTimeout } from './timing.js';

export type Outcome = { readonly result: SegmentResult } | { readonly fault: Fault };

export type Reply = Outcome & { readonly jobId: string };

const CREATE = `
  redis.call('XADD', KEYS[1], 'MAXLEN', 0, '*', 'reply', '')
  redis.call('PEXPIRE', KEYS[1], ARGV[1])`;

/** Limits one read, so that large results do not cause a command timeout. */
const REPLIES_PER_READ = 16;

export class ReplyQueue {
  readonly #redis: Redis;
  readonly #key: string;

  constructor(redis: Redis, run: string) {
    this.#redis = redis;
    this.#key = replyQueueKey(run);
  }

  async create(): Promise<void> {
    await this.#redis.eval(CREATE, 1, this.#key, TIMING.runLease);
  }

  /** Extends the stream's expiry. Returns false if it has already expired. */
  async renew(): Promise<boolean> {
    return (await this.#redis.pexpire(this.#key, TIMING.runLease)) === 1;
  }

  async exists(): Promise<boolean> {
    return (await this.#redis.exists(this.#key)) === 1;
  }

  async remove(): Promise<void> {
    await this.#redis.del(this.#key);
  }

  /** Does nothing if the run is over. */
  async send(reply: Reply): Promise<void> {
    await this.#redis.xadd(this.#key, 'NOMKSTREAM', '*', 'reply', JSON.stringify(reply));
  }

  /**
   * Yields and deletes each reply until `reader` closes. It blocks `reader`, so do not share it.
   */
  async *receive(reader: Redis): AsyncGenerator<Reply> {
    const key = this.#key;
    for (;;) {
      const streams = await withTimeout(
        reader.xread('COUNT', REPLIES_PER_READ, 'BLOCK', TIMING.heartbeat, 'STREAMS', key, 0),
      );
      const entries = streams?.[0]?.[1];
      if (!entries?.length) continue;
      for (const [, [, reply]] of entries) yield JSON.parse(reply!) as Reply;
      await withTimeout(reader.xdel(key, ...entries.map(([id]) => id)));
    }
  }
}
