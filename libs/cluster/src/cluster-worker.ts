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
import type { ClusterOptions } from './options.js';
import { ReplyQueue } from './reply-queue.js';
import { Root } from './root.js';
import { everyHeartbeat, TIMING, withTimeout } from './timing.js';
import { WorkerRegistry } from './worker-registry.js';

/** One job running and one prefetched, so that no process waits for Redis between jobs. */
const JOBS_PER_PROCESS = 2;

/** A job fails after it stalls more often than this, since it may be what kills the workers. */
const MAX_STALLS = 3;

export interface WorkerOptions extends ClusterOptions, Pick<LocalExecutorOptions, 'workers'> {
  /** Only files whose real path is under this directory are read. */
  readonly root: string;
  /** Called with a printable line for each error that the worker survives. */
  readonly onNote?: (note: string) => void;
}

/** Runs the jobs of any run on this machine's cores. It reconnects if Redis is lost. */
export class ClusterWorker {
  /** The Redis URL, without the password. */
  readonly address: string;
  readonly #redis: Redis;
  readonly #executor: LocalExecutor;
  readonly #registry: WorkerRegistry;
  readonly #worker: Worker<QueuedJob, void>;
  /** Resolves when the worker is paused and has no active job. */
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
    this.#registry = new WorkerRegistry(redis);
    const server = new JobServer(this.#executor, root, options);
    this.#worker = new bullmq.Worker<QueuedJob, void>(
      QUEUE,
      ({ id, data }) => server.serve(id!, data, new ReplyQueue(redis, data.run)),
      {
        connection: redis,
        prefix: PREFIX,
        concurrency: JOBS_PER_PROCESS * this.capacity,
        lockDuration: TIMING.workerLease,
        lockRenewTime: 2 * TIMING.heartbeat,
        stalledInterval: TIMING.heartbeat,
        maxStalledCount: MAX_STALLS,
        runRetryDelay: TIMING.heartbeat,
        // In seconds: how long an idle worker waits for a job before it notices a pause.
        drainDelay: TIMING.heartbeat / 1000,
        autorun: false,
      },
    );
    const noteError = this.#reportErrors(address, options.onNote);
    this.#serving = this.#worker.run().catch(noteError);
    void everyHeartbeat(this.#alive.signal, () => this.#register().catch(noteError));
  }

  /** Resolves once the worker is registered and taking jobs. */
  static async start(options: WorkerOptions): Promise<ClusterWorker> {
    const address = new Address(options.url);
    const root = new Root(options.root);
    const alive = new AbortController();
    const redis = await connect(address, alive.signal);
    const worker = new ClusterWorker(redis, address, root, alive, options);
    try {
      await withTimeout(worker.#worker.waitUntilReady().then(() => worker.#register()));
      return worker;
    } catch (error) {
      await worker.#release();
      throw redisLost(address, error);
    }
  }

  /** The number of processes that run jobs. */
  get capacity(): number {
    return this.#executor.capacity;
  }

  /** Finishes the active jobs first, unless Redis is unreachable. */
  async close(): Promise<void> {
    if (this.#redis.status === 'ready') {
      const redisTimedOut = everyHeartbeat(this.#alive.signal, () =>
        withTimeout(this.#redis.ping()),
      );
      try {
        // BullMQ's own waits for active jobs cannot be cancelled if Redis stops responding.
        await this.#worker.pause(true);
        await Promise.race([this.#serving, redisTimedOut]);
        this.#alive.abort();
        await withTimeout(this.#registry.unregister(this.capacity));
      } catch {
        // The worker's locks and its registry entry expire on their own.
      }
    }
    await this.#release();
  }

  #register(): Promise<void> {
    return this.#registry.register(this.capacity);
  }

  async #release(): Promise<void> {
    this.#alive.abort();
    await this.#worker.close(true);
    this.#redis.disconnect();
    await this.#executor.close();
  }

  /** Passes errors to `onNote`, without repeats: most recur at every heartbeat. */
  #reportErrors(address: Address, onNote: WorkerOptions['onNote']): (error: unknown) => void {
    let last: string | undefined;
    const note = (text: string): void => {
      if (text !== last && !this.#alive.signal.aborted) onNote?.(printable(text));
      last = text;
    };
    const noteError = (error: unknown): void =>
      note(`Redis at ${address}: ${address.explain(error)}`);
    this.#redis.on('ready', () => note(`Connected again to Redis at ${address}`));
    this.#worker.on('error', noteError);
    this.#worker.on('failed', (_, error) => note(`A job failed: ${address.explain(error)}`));
    return noteError;
  }
}
