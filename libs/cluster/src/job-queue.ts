import { LedgerfoldError } from '@ledgerfold/core';
import type { DefaultJobOptions, Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import type { QueuedJob } from './job-format.js';
import { PREFIX, QUEUE } from './keys.js';
import { bullmq } from './libraries.js';
import { TIMING } from './timing.js';

const JOB_OPTIONS: DefaultJobOptions = {
  attempts: 3,
  removeOnComplete: true,
  // A run removes its own failed jobs. The age limit covers a run that was killed.
  removeOnFail: { age: TIMING.runLease / 1000 },
  stackTraceLimit: 0,
};

/** BullMQ logs events for every job. Nothing here reads them, so few are kept. */
const EVENTS_KEPT = 100;

/** A run's jobs in BullMQ's queue. */
export class JobQueue {
  readonly #queue: Queue<QueuedJob>;

  constructor(redis: Redis, onError: (error: unknown) => void) {
    this.#queue = new bullmq.Queue<QueuedJob>(QUEUE, {
      connection: redis,
      prefix: PREFIX,
      defaultJobOptions: JOB_OPTIONS,
      streams: { events: { maxLen: EVENTS_KEPT } },
      skipVersionCheck: true,
    }).on('error', onError);
  }

  async add(jobId: string, job: QueuedJob, { first }: { first: boolean }): Promise<void> {
    await this.#queue.add('segment', job, { jobId, lifo: first });
  }

  /** Does nothing to an active job: its worker removes it on completion. */
  async remove(jobId: string): Promise<void> {
    await this.#queue.remove(jobId);
  }

  /** The ids of the jobs that workers hold, of any run. */
  async active(): Promise<Set<string>> {
    return new Set(await this.#queue.getRanges(['active'], 0, -1));
  }

  /** The run's jobs that failed on every attempt, with their ids. */
  async failures(run: string): Promise<[jobId: string, error: LedgerfoldError][]> {
    const failed = await this.#queue.getFailed();
    return failed
      .filter((job) => job?.data.run === run)
      .map(({ id, data, failedReason }) => [id!, jobFailed(data, failedReason)]);
  }

  close(): Promise<void> {
    return this.#queue.close();
  }
}

function jobFailed({ job: { range } }: QueuedJob, why: string): LedgerfoldError {
  return new LedgerfoldError({
    code: 'CLUSTER_JOB_FAILED',
    reason: `the workers kept failing on bytes ${range.start} to ${range.end} (${why})`,
    remedy: 'Check the logs, the storage and the memory of the workers, and run again.',
  });
}
