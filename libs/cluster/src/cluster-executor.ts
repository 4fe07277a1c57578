import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { LedgerfoldError } from '@ledgerfold/core';
import type { Executor, SegmentJob, SegmentResult } from '@ledgerfold/pipeline';
import type { Redis } from 'ioredis';
import { Address } from './address.js';
import { connect } from './connect.js';
import { cannotContinue } from './diagnosis.js';
import { encodeJob } from './job-format.js';
import { JobQueue } from './job-queue.js';
import type { Catalogue, ClusterOptions } from './options.js';
import { PendingJobs, type PendingJob } from './pending-jobs.js';
import { ReplyQueue } from './reply-queue.js';
import { everyHeartbeat, RedisTimeout, TIMING, withTimeout } from './timing.js';
import { WorkerRegistry } from './worker-registry.js';

/** Runs jobs on remote workers, through Redis. If the connection is lost, every job fails. */
export class ClusterExecutor implements Executor {
  readonly #run = randomUUID();
  readonly #address: Address;
  readonly #catalogue: Catalogue;
  readonly #redis: Redis;
  readonly #jobQueue: JobQueue;
  readonly #replyQueue: ReplyQueue;
  readonly #registry: WorkerRegistry;
  readonly #pending = new PendingJobs();
  /** Jobs with no reply yet, which may still be in the queue. */
  readonly #unanswered = new Set<string>();
  readonly #open = new AbortController();
  #reader: Redis | undefined;
  #jobCount = 0;
  #furthestStart = 0;
  #capacity = 0;
  #workersSeenAt = performance.now();
  #renewedAt = performance.now();
  /** The time since the last reply, in which workers held every pending job. */
  #silence = 0;
  #allowedSilence: number = TIMING.resultWait;

  private constructor(redis: Redis, address: Address, catalogue: Catalogue) {
    this.#address = address;
    this.#catalogue = catalogue;
    this.#redis = redis;
    this.#jobQueue = new JobQueue(redis, this.#fail);
    this.#replyQueue = new ReplyQueue(redis, this.#run);
    this.#registry = new WorkerRegistry(redis);
  }

  /** Resolves once at least one worker is registered. `signal` aborts the wait. */
  static async connect(options: ClusterOptions, signal?: AbortSignal): Promise<ClusterExecutor> {
    const address = new Address(options.url);
    const executor = new ClusterExecutor(await connect(address), address, options);
    try {
      await executor.#start(signal);
      return executor;
    } catch (error) {
      executor.#fail(error);
      await executor.close();
      signal?.throwIfAborted();
      throw executor.#open.signal.reason;
    }
  }

  /** The total number of worker processes, as last seen while any worker was live. */
  get capacity(): number {
    return this.#capacity;
  }

  async run(job: SegmentJob, signal: AbortSignal): Promise<SegmentResult> {
    signal.throwIfAborted();
    this.#open.signal.throwIfAborted();
    const queued = encodeJob(this.#run, job, this.#catalogue);
    // Results are merged in file order, so a segment that must be read again jumps the queue.
    const first = !this.#pending.isEmpty && job.range.start < this.#furthestStart;
    if (!first) this.#furthestStart = job.range.start;
    return this.#pending.resultOf(queued, signal, (pending) => this.#submit(pending, { first }));
  }

  /** Removes the run's keys. What cannot be removed expires, or is dropped by the next worker. */
  async close(): Promise<void> {
    this.#end(new Error('The executor is closed'));
    this.#reader?.disconnect();
    const removals = [...this.#unanswered].map((jobId) => this.#jobQueue.remove(jobId));
    await withTimeout(Promise.allSettled([this.#replyQueue.remove(), ...removals])).catch(
      this.#fail,
    );
    await this.#jobQueue.close();
    this.#redis.disconnect();
  }

  async #start(signal?: AbortSignal): Promise<void> {
    this.#reader = await connect(this.#address);
    await withTimeout(this.#replyQueue.create());
    while (!(await withTimeout(this.#findWorkers()))) {
      await sleep(TIMING.heartbeat / 10, undefined, { signal });
    }
    this.#receive(this.#reader).catch(this.#fail);
    everyHeartbeat(this.#open.signal, () => withTimeout(this.#checkHealth())).catch(this.#fail);
  }

  #submit(job: PendingJob, { first }: { first: boolean }): void {
    if (this.#open.signal.aborted) return;
    const jobId = `${this.#run}-${this.#jobCount++}`;
    job.ids.push(jobId);
    this.#unanswered.add(jobId);
    this.#jobQueue.add(jobId, job.queued, { first }).catch(this.#fail);
  }

  #submitAllAgain(): void {
    for (const job of this.#pending.all) this.#submit(job, { first: false });
  }

  async #receive(reader: Redis): Promise<void> {
    for await (const reply of this.#replyQueue.receive(reader)) {
      this.#unanswered.delete(reply.jobId);
      this.#silence = 0;
      this.#allowedSilence = TIMING.resultWait;
      const job = this.#pending.withId(reply.jobId);
      if ('result' in reply) job?.resolve(reply.result);
      else job?.reject(new LedgerfoldError(reply.fault));
    }
  }

  /** Checks for what would block a reply: an expired run, no workers, or a failed or stuck job. */
  async #checkHealth(): Promise<void> {
    await this.#renewLease();
    if (this.#pending.isEmpty) {
      this.#workersSeenAt = performance.now();
      return;
    }
    await this.#findWorkers();
    for (const [jobId, error] of await this.#jobQueue.failures(this.#run)) {
      this.#pending.withId(jobId)?.reject(error);
    }
    await this.#duplicateStuckJobs();
  }

  async #renewLease(): Promise<void> {
    const now = performance.now();
    if (!(await this.#replyQueue.renew())) {
      // A process that was suspended, or blocked by its storage, has let the lease lapse itself.
      const wasHeldUp = performance.now() - this.#renewedAt > TIMING.redisTimeout;
      if (!wasHeldUp) throw new Error('it no longer holds this run');
      await this.#replyQueue.create();
      this.#submitAllAgain();
    }
    this.#renewedAt = now;
  }

  /**
   * A worker whose storage hangs keeps its jobs, so idle workers are offered them too. The jobs may
   * only be slow, and so each further offer waits twice as long.
   */
  async #duplicateStuckJobs(): Promise<void> {
    const active = await this.#jobQueue.active();
    const areAllHeld = this.#pending.all.every(({ ids }) => active.has(ids.at(-1)!));
    this.#silence = areAllHeld ? this.#silence + TIMING.heartbeat : 0;
    if (this.#silence < this.#allowedSilence) return;
    this.#silence = 0;
    this.#allowedSilence *= 2;
    this.#submitAllAgain();
  }

  /** Whether any worker is live. Throws if none has been for `TIMING.workerWait`. */
  async #findWorkers(): Promise<boolean> {
    const capacity = await this.#registry.capacity();
    if (capacity > 0) {
      this.#capacity = capacity;
      this.#workersSeenAt = performance.now();
    } else if (performance.now() - this.#workersSeenAt > TIMING.workerWait) {
      throw new LedgerfoldError({
        code: 'CLUSTER_NO_WORKERS',
        reason: `no worker is serving Redis at ${this.#address}`,
        remedy: 'Start one with: ledgerfold worker --redis URL --root DIRECTORY',
      });
    }
    return capacity > 0;
  }

  readonly #fail = (error: unknown): void => {
    this.#end(cannotContinue(this.#address, error));
    // After a timeout, disconnect so that the clean-up does not wait for Redis again.
    if (error instanceof RedisTimeout) this.#redis.disconnect();
  };

  /** Rejects all pending and future jobs. Only the first reason is kept. */
  #end(reason: Error): void {
    this.#open.abort(reason);
    for (const job of this.#pending.all) job.reject(this.#open.signal.reason);
  }
}
