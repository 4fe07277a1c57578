import { LedgerfoldError } from '@ledgerfold/core';
import type { Executor, SegmentJob } from '@ledgerfold/pipeline';
import { decodeJob, type QueuedJob } from './job-format.js';
import type { Mailbox, Outcome } from './mailbox.js';
import type { Catalogue } from './options.js';
import type { Root } from './root.js';
import { everyBeat } from './timing.js';

/** A read is parsed without a pause. The slowest parser must finish one long before a lock lapses. */
const LARGEST_READ = 2 ** 20;

/** Failures of the machine, not of the job, so that another attempt may do better. */
const WORTH_RETRYING = /^(WORKER_|FILE_IO_FAILED$)/;

/** What a worker does with one job. Whatever it throws, BullMQ tries again. */
export class JobServer {
  readonly #executor: Executor;
  readonly #root: Root;
  readonly #catalogue: Catalogue;

  constructor(executor: Executor, root: Root, catalogue: Catalogue) {
    this.#executor = executor;
    this.#root = root;
    this.#catalogue = catalogue;
  }

  /** A job whose run is over, or ends meanwhile, is dropped. */
  async serve(jobId: string, queued: QueuedJob, mailbox: Mailbox): Promise<void> {
    if (!(await mailbox.exists())) return;
    const wanted = new AbortController();
    // If Redis cannot say, the job goes on.
    everyBeat(wanted.signal, async () => {
      if (!(await mailbox.exists())) wanted.abort();
    }).catch(() => undefined);
    try {
      await mailbox.send({ jobId, ...(await this.#outcomeOf(queued, wanted.signal)) });
    } catch (error) {
      if (!wanted.signal.aborted) throw error;
    } finally {
      wanted.abort();
    }
  }

  async #outcomeOf(queued: QueuedJob, signal: AbortSignal): Promise<Outcome> {
    try {
      return { result: await this.#executor.run(this.#admit(queued), signal) };
    } catch (error) {
      if (!(error instanceof LedgerfoldError)) throw error;
      if (WORTH_RETRYING.test(error.code)) throw new Error(error.fault.reason, { cause: error });
      return { fault: error.fault };
    }
  }

  #admit(queued: QueuedJob): SegmentJob {
    const job = decodeJob(queued, this.#catalogue);
    // A parser and its fold are kept for as long as the recipe stays the same. This makes it differ
    // between runs, so that one run's tokens do not count towards the limits of the next.
    const recipe = { ...job.recipe, run: queued.run };
    const bufferSize = job.bufferSize && Math.min(job.bufferSize, LARGEST_READ);
    return { ...job, file: this.#root.admit(job.file), bufferSize, recipe };
  }
}
