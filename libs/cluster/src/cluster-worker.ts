import { printable } from '@ledgerfold/core';
import { LocalExecutor, type LocalExecutorOptions } from '@ledgerfold/pipeline';
import type { Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { Address } from './address.js';
import { connect, redisLost } from './connect.js';
import type { QueuedJob } from './job-format.js';
import { JobServer } from './job-server.js';
import { PREFIX, QUEUE } from './keys.js';
import { bullmq } from './libraries.js';
import { Mailbox } from './mailbox.js';
import type { ClusterOptions } from './options.js';
import { Root } from './root.js';
import { RosterEntry } from './roster.js';
import { answered, everyBeat, TIMING } from './timing.js';

/** One at work and one in hand, so that no process waits for Redis between jobs. */
const JOBS_PER_PROCESS = 2;

/** A job that outlives this many workers may well be what kills them. */
const MOST_STALLS = 3;

export interface WorkerOptions extends ClusterOptions, Pick<LocalExecutorOptions, 'workers'> {
  /** Only files whose real path is under this directory are read. */
  readonly root: string;
  /** Told of trouble that the worker outlasts, in a printable line each. */
  readonly onNote?: (note: string) => void;
}

/** Serves the jobs of every run on this machine's cores. It outlasts the loss of Redis. */
export class ClusterWorker {
  /** Where Redis is, without the password. */
  readonly address: string;
  readonly #redis: Redis;
  readonly #executor: LocalExecutor;
  readonly #entry: RosterEntry;
  readonly #worker: Worker<QueuedJob, void>;
  /** Ends when the worker is paused and holds no job. */
  readonly #serving: Promise<void>;
  readonly #alive: AbortController;

  private constructor(
    redis: Redis,
    address: Address,
    root: Root,
    alive: AbortController,
    options: WorkerOptions,
  ) {
    this.#alive = alive;
    this.address = String(address);
    this.#redis = redis;
    this.#executor = new LocalExecutor({ workers: options.workers });
    this.#entry = new RosterEntry(redis, this.capacity);
    const server = new JobServer(this.#executor, root, options);
    this.#worker = new bullmq.Worker<QueuedJob, void>(
      QUEUE,
      ({ id, data }) => server.serve(id!, data, new Mailbox(redis, data.run)),
      {
        connection: redis,
        prefix: PREFIX,
        concurrency: JOBS_PER_PROCESS * this.capacity,
        lockDuration: TIMING.workerLease,
        lockRenewTime: 2 * TIMING.beat,
        stalledInterval: TIMING.beat,
        maxStalledCount: MOST_STALLS,
        runRetryDelay: TIMING.beat,
        // In seconds: how long an idle worker waits for a job before it notices a pause.
        drainDelay: TIMING.beat / 1000,
        autorun: false,
      },
    );
    const noteTrouble = this.#tellOfTrouble(address, options.onNote);
    this.#serving = this.#worker.run().catch(noteTrouble);
    void everyBeat(this.#alive.signal, () => this.#entry.renew().catch(noteTrouble));
  }

  /** Resolves once the worker is serving, and runs can count on it. */
  static async start(options: WorkerOptions): Promise<ClusterWorker> {
    const address = new Address(options.url);
    const root = new Root(options.root);
    const alive = new AbortController();
    const redis = await connect(address, alive.signal);
    const worker = new ClusterWorker(redis, address, root, alive, options);
    try {
      await answered(worker.#worker.waitUntilReady().then(() => worker.#entry.renew()));
      return worker;
    } catch (error) {
      await worker.#release();
      throw redisLost(address, error);
    }
  }

  /** How many processes are at work. */
  get capacity(): number {
    return this.#executor.capacity;
  }

  /** Finishes the jobs that it holds, unless Redis is not there to take their results. */
  async close(): Promise<void> {
    if (this.#redis.status === 'ready') {
      const redisSilent = everyBeat(this.#alive.signal, () => answered(this.#redis.ping()));
      try {
        // BullMQ's own ways to wait for the jobs cannot be given up when Redis does not answer.
        await this.#worker.pause(true);
        await Promise.race([this.#serving, redisSilent]);
        this.#alive.abort();
        await answered(this.#entry.remove());
      } catch {
        // Its locks and its place on the roster lapse by themselves.
      }
    }
    await this.#release();
  }

  async #release(): Promise<void> {
    this.#alive.abort();
    await this.#worker.close(true);
    this.#redis.disconnect();
    await this.#executor.close();
  }

  /** Trouble tends to recur at every beat, so a note is not repeated. */
  #tellOfTrouble(address: Address, onNote: WorkerOptions['onNote']): (error: unknown) => void {
    let last: string | undefined;
    const note = (text: string): void => {
      if (text !== last && !this.#alive.signal.aborted) onNote?.(printable(text));
      last = text;
    };
    const noteTrouble = (error: unknown): void =>
      note(`Redis at ${address}: ${address.explain(error)}`);
    this.#redis.on('ready', () => note(`Connected again to Redis at ${address}`));
    this.#worker.on('error', noteTrouble);
    this.#worker.on('failed', (_, error) => note(`A job failed: ${address.explain(error)}`));
    return noteTrouble;
  }
}
