import { LedgerfoldError } from '@ledgerfold/core';
import type { ForkExecutor, SegmentJob } from '@ledgerfold/pipeline';
import { decodeJob, type QueuedJob } from './job-format.js';
import type { Catalogue } from './options.js';
import type { Outcome, ReplyQueue } from './reply-queue.js';
import type { Root } from './root.js';
import { everyHeartbeat } from './timing.js';

/** Error codes that blame the machine rather than the job, so that a retry may succeed. */
const RETRYABLE_CODES = /^(WORKER_|FILE_IO_FAILED$)/;

/** Runs one job on a worker and sends the reply. If it throws, BullMQ retries the job. */
export class JobServer {
  readonly #executor: ForkExecutor;
  readonly #root: Root;
  readonly #catalogue: Catalogue;

  constructor(executor: ForkExecutor, root: Root, catalogue: Catalogue) {
    this.#executor = executor;
    this.#root = root;
    this.#catalogue = catalogue;
  }

  /** Drops the job if its run has ended, or ends while the job is running. */
  async serve(jobId: string, queued: QueuedJob, replyQueue: ReplyQueue): Promise<void> {
    if (!(await replyQueue.exists())) return;
    const jobAbort = new AbortController();
    // If the check itself fails, the job continues.
    everyHeartbeat(jobAbort.signal, async () => {
      if (!(await replyQueue.exists())) jobAbort.abort();
    }).catch(() => undefined);
    try {
      await replyQueue.send({ jobId, ...(await this.#outcomeOf(queued, jobAbort.signal)) });
    } catch (error) {
      if (!jobAbort.signal.aborted) throw error;
    } finally {
      jobAbort.abort();
    }
  }

  async #outcomeOf(queued: QueuedJob, signal: AbortSignal): Promise<Outcome> {
    try {
      return { result: await this.#executor.run(await this.#admit(queued, signal), signal) };
    } catch (error) {
      if (!(error instanceof LedgerfoldError)) throw error;
      if (RETRYABLE_CODES.test(error.code)) throw new Error(error.fault.reason, { cause: error });
      return { fault: error.fault };
    }
  }

  async #admit(queued: QueuedJob, signal: AbortSignal): Promise<SegmentJob> {
    const job = decodeJob(queued, this.#catalogue);
    // A parser and its reducer are reused while the recipe is unchanged. Adding the run's id stops
    // one run's tokens from counting towards the limits of the next.
    const recipe = { ...job.recipe, run: queued.run };
    const file = await this.#root.admit(job.file, (seen) => this.#executor.locate(seen, signal));
    return { ...job, file, recipe };
  }
}
