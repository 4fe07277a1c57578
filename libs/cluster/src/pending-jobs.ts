import type { SegmentResult } from '@ledgerfold/pipeline';
import type { QueuedJob } from './job-format.js';

/** A job that awaits its result. It may be queued several times, and the first outcome counts. */
export interface PendingJob {
  readonly queued: QueuedJob;
  /** The ids under which it was queued, oldest first. */
  readonly ids: string[];
  resolve(result: SegmentResult): void;
  reject(error: unknown): void;
}

export class PendingJobs {
  readonly #jobs = new Set<PendingJob>();

  get isEmpty(): boolean {
    return this.#jobs.size === 0;
  }

  get all(): PendingJob[] {
    return [...this.#jobs];
  }

  withId(jobId: string): PendingJob | undefined {
    for (const job of this.#jobs) if (job.ids.includes(jobId)) return job;
    return undefined;
  }

  /** Keeps the job until it settles or `signal` aborts. `submit` is called with it at once. */
  async resultOf(
    queued: QueuedJob,
    signal: AbortSignal,
    submit: (job: PendingJob) => void,
  ): Promise<SegmentResult> {
    let job!: PendingJob;
    const result = new Promise<SegmentResult>((resolve, reject) => {
      job = { queued, ids: [], resolve, reject };
    });
    const onAbort = (): void => job.reject(signal.reason);
    signal.addEventListener('abort', onAbort);
    this.#jobs.add(job);
    try {
      submit(job);
      return await result;
    } finally {
      this.#jobs.delete(job);
      signal.removeEventListener('abort', onAbort);
    }
  }
}
