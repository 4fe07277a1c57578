import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { LedgerfoldError } from '@ledgerfold/core';
import type { Executor, SegmentJob, SegmentResult } from '@ledgerfold/pipeline';
import type { Redis } from 'ioredis';
import { Address } from './address.js';
import { connect, isSilence, redisLost } from './connect.js';
import { encodeJob } from './job-format.js';
import { Mailbox } from './mailbox.js';
import type { Catalogue, ClusterOptions } from './options.js';
import { PendingJobs } from './pending-jobs.js';
import { liveCapacity } from './roster.js';
import { Submissions } from './submissions.js';
import { everyBeat, TIMING } from './timing.js';

/** Runs jobs on the workers of a Redis. It does not outlast the loss of that Redis. */
export class ClusterExecutor implements Executor {
  readonly #run = randomUUID();
  readonly #address: Address;
  readonly #catalogue: Catalogue;
  readonly #redis: Redis;
  readonly #submissions: Submissions;
  readonly #mailbox: Mailbox;
  readonly #pending = new PendingJobs();
  /** The jobs that no worker has answered, which may therefore still be in the queue. */
  readonly #unanswered = new Set<string>();
  readonly #open = new AbortController();
  #reader: Redis | undefined;
  #jobCount = 0;
  #furthestStart = 0;
  #capacity = 0;
  #workersSeenAt = performance.now();

  private constructor(redis: Redis, address: Address, catalogue: Catalogue) {
    this.#address = address;
    this.#catalogue = catalogue;
    this.#redis = redis;
    this.#submissions = new Submissions(redis, this.#fail);
    this.#mailbox = new Mailbox(redis, this.#run);
  }

  /** Resolves once a worker is known to be there. `signal` gives up the wait for one. */
  static async connect(options: ClusterOptions, signal?: AbortSignal): Promise<ClusterExecutor> {
    const address = new Address(options.url);
    const executor = new ClusterExecutor(await connect(address), address, options);
    try {
      await executor.#start(signal);
      return executor;
    } catch (error) {
      await executor.close();
      signal?.throwIfAborted();
      throw executor.#explained(error);
    }
  }

  /** The processes of all the live workers, when there last were any. */
  get capacity(): number {
    return this.#capacity;
  }

  async run(job: SegmentJob, signal: AbortSignal): Promise<SegmentResult> {
    signal.throwIfAborted();
    this.#open.signal.throwIfAborted();
    const jobId = `${this.#run}-${this.#jobCount++}`;
    const queued = encodeJob(this.#run, job, this.#catalogue);
    // Results are merged in file order, so a segment that must be read again jumps the queue.
    const first = !this.#pending.isEmpty && job.range.start < this.#furthestStart;
    if (!first) this.#furthestStart = job.range.start;
    this.#unanswered.add(jobId);
    this.#submissions.add(jobId, queued, { first }).catch(this.#fail);
    return this.#pending.resultOf(jobId, signal);
  }

  /** Removes the run's keys. What cannot be removed expires, or is dropped by the next worker. */
  async close(): Promise<void> {
    this.#end(new Error('The executor is closed'));
    this.#reader?.disconnect();
    const removals = [...this.#unanswered].map((jobId) => this.#submissions.remove(jobId));
    await Promise.allSettled([this.#mailbox.remove(), ...removals]);
    await this.#submissions.close();
    this.#redis.disconnect();
  }

  async #start(signal?: AbortSignal): Promise<void> {
    this.#reader = await connect(this.#address);
    await this.#mailbox.create();
    while (!(await this.#findWorkers())) await sleep(TIMING.beat / 10, undefined, { signal });
    this.#receive(this.#reader).catch(this.#fail);
    everyBeat(this.#open.signal, () => this.#watch()).catch(this.#fail);
  }

  async #receive(reader: Redis): Promise<void> {
    for await (const reply of this.#mailbox.receive(reader)) {
      this.#unanswered.delete(reply.jobId);
      if ('result' in reply) this.#pending.resolve(reply.jobId, reply.result);
      else this.#pending.reject(reply.jobId, new LedgerfoldError(reply.fault));
    }
  }

  /** Looks for each reason why a reply might never come. */
  async #watch(): Promise<void> {
    if (!(await this.#mailbox.renew())) throw new Error('it no longer holds this run');
    if (this.#pending.isEmpty) {
      this.#workersSeenAt = performance.now();
      return;
    }
    await this.#findWorkers();
    for (const [jobId, error] of await this.#submissions.failures(this.#run)) {
      this.#pending.reject(jobId, error);
    }
  }

  /** Whether there are any. Throws once there have been none for too long. */
  async #findWorkers(): Promise<boolean> {
    const capacity = await liveCapacity(this.#redis);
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
    this.#end(this.#explained(error));
    // A Redis that is silent is not waited for again, to tidy up.
    if (isSilence(error)) this.#redis.disconnect();
  };

  /** Every job, now and later, gets the first reason. */
  #end(reason: Error): void {
    this.#open.abort(reason);
    this.#pending.rejectAll(this.#open.signal.reason);
  }

  #explained(error: unknown): LedgerfoldError {
    return error instanceof LedgerfoldError ? error : redisLost(this.#address, error);
  }
}
