import { once } from 'node:events';
import type { LedgerfoldError } from '@ledgerfold/core';
import { ForkExecutor, type LocalExecutorOptions } from '@ledgerfold/pipeline';
import type { Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { Address } from './address.js';
import { connect } from './connect.js';
import { cannotContinue, refusalIn } from './diagnosis.js';
import type { QueuedJob } from './job-format.js';
import { JobServer } from './job-server.js';
import { PREFIX, QUEUE } from './keys.js';
import { bullmq } from './libraries.js';
import type { ClusterOptions } from './options.js';
import { ReplyQueue } from './reply-queue.js';
import { Root } from './root.js';
import { everyHeartbeat, RedisTimeout, TIMING, withTimeout } from './timing.js';
import { WorkerLog } from './worker-log.js';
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
  /**
   * Called after the worker has closed itself because Redis refuses what it needs. By default the
   * error's message goes to `onNote`.
   */
  readonly onFailure?: (error: LedgerfoldError) => void;
}

/**
 * Runs the jobs of any run on this machine's cores. It reconnects if Redis is lost or fails over.
 * Only forks touch the files, so that this process renews its locks even while storage hangs.
 */
export class ClusterWorker {
  /** The Redis URL, without the password. */
  readonly address: string;
  readonly #redis: Redis;
  readonly #executor: ForkExecutor;
  readonly #registry: WorkerRegistry;
  readonly #worker: Worker<QueuedJob, void>;
  /** Resolves when the worker is paused and has no active job. */
  readonly #serving: Promise<void>;
  readonly #alive: AbortController;
  readonly #log: WorkerLog;
  /** Aborts with the first refusal that waiting would not cure. */
  readonly #failure = new AbortController();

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
    this.#executor = new ForkExecutor(options.workers);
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
    this.#log = new WorkerLog(address, (note) => {
      if (!alive.signal.aborted) options.onNote?.(note);
    });
    redis.on('ready', () => this.#log.reconnected());
    this.#worker.on('error', this.#onError);
    this.#worker.on('failed', (_, error) => {
      if (isHopeless(error)) this.#failure.abort(error);
      else this.#log.jobFailed(error);
    });
    this.#serving = this.#worker.run().catch(this.#onError);
    void everyHeartbeat(alive.signal, () => this.#register().catch(this.#onError));
  }

  /** Resolves once the worker is registered and taking jobs. */
  static async start(options: WorkerOptions): Promise<ClusterWorker> {
    const address = new Address(options.url);
    const root = await Root.open(options.root);
    const alive = new AbortController();
    const redis = await connect(address, alive.signal);
    const worker = new ClusterWorker(redis, address, root, alive, options);
    try {
      await withTimeout(worker.#worker.waitUntilReady().then(() => worker.#register()));
      worker.#failure.signal.throwIfAborted();
    } catch (error) {
      await (error instanceof RedisTimeout ? worker.#release() : worker.#leave());
      throw cannotContinue(address, error);
    }
    const { onNote, onFailure = ({ message }) => onNote?.(message) } = options;
    void once(worker.#failure.signal, 'abort').then(async () => {
      await worker.#leave();
      onFailure(cannotContinue(address, worker.#failure.signal.reason));
    });
    return worker;
  }

  /** The number of processes that run jobs. */
  get capacity(): number {
    return this.#executor.capacity;
  }

  /** Finishes the active jobs first, unless Redis cannot take their results. */
  async close(): Promise<void> {
    if (this.#redis.status !== 'ready') return this.#release();
    const redisFailed = everyHeartbeat(this.#alive.signal, () => withTimeout(this.#register()));
    try {
      // BullMQ's own waits for active jobs cannot be cancelled if Redis stops responding.
      await this.#worker.pause(true);
      await Promise.race([this.#serving, redisFailed]);
    } catch {
      // The worker's locks and its registry entry expire on their own.
      return this.#release();
    }
    return this.#leave();
  }

  async #register(): Promise<void> {
    await this.#registry.register(this.capacity);
    this.#log.registered();
  }

  /** Stops taking jobs, and leaves the registry if Redis allows it. */
  async #leave(): Promise<void> {
    this.#alive.abort();
    await this.#worker.close(true);
    await withTimeout(this.#registry.unregister(this.capacity)).catch(() => undefined);
    await this.#release();
  }

  async #release(): Promise<void> {
    this.#alive.abort();
    await this.#worker.close(true);
    this.#redis.disconnect();
    await this.#executor.close();
  }

  readonly #onError = (error: unknown): void => {
    if (isHopeless(error)) this.#failure.abort(error);
    else this.#log.redisError(error);
  };
}

/** A worker that went on after such an error might stay registered, and keep runs waiting. */
function isHopeless(error: unknown): boolean {
  const refusal = refusalIn(error);
  return refusal === 'permission' || refusal === 'cluster';
}
