/*
 * Results do not go back as BullMQ's return values, which are copied to an event stream that every
 * run reads and that outlives them all. Each run has a stream of its own, which is also its sign of
 * life: it expires unless the run renews it, and no worker can bring it back.
 */
import type { Fault } from '@ledgerfold/core';
import type { SegmentResult } from '@ledgerfold/pipeline';
import type { Redis } from 'ioredis';
import { mailboxKey } from './keys.js';
import { TIMING } from './timing.js';

export type Outcome = { readonly result: SegmentResult } | { readonly fault: Fault };

export type Reply = Outcome & { readonly jobId: string };

const CREATE = `
  redis.call('XADD', KEYS[1], 'MAXLEN', 0, '*', 'reply', '')
  redis.call('PEXPIRE', KEYS[1], ARGV[1])`;

/** Bounds one read, so that large results do not make Redis seem silent. */
const REPLIES_AT_ONCE = 16;

export class Mailbox {
  readonly #redis: Redis;
  readonly #key: string;

  constructor(redis: Redis, run: string) {
    this.#redis = redis;
    this.#key = mailboxKey(run);
  }

  async create(): Promise<void> {
    await this.#redis.eval(CREATE, 1, this.#key, TIMING.runLease);
  }

  /** Gives false if it is too late. */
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

  /** Takes out each reply as it comes, until `reader`, a connection for this alone, closes. */
  async *receive(reader: Redis): AsyncGenerator<Reply> {
    const key = this.#key;
    for (;;) {
      const streams = await reader.xread(
        ...(['COUNT', REPLIES_AT_ONCE, 'BLOCK', TIMING.beat, 'STREAMS', key, 0] as const),
      );
      const entries = streams?.[0]?.[1];
      if (!entries) continue;
      for (const [, [, reply]] of entries) yield JSON.parse(reply!) as Reply;
      await reader.xdel(key, ...entries.map(([id]) => id));
    }
  }
}
