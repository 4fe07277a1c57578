import { processCount, type LocalExecutorOptions } from './children.js';
import { Fork, NoFork } from './fork.js';
import type { Executor, SegmentJob, SegmentResult } from './job.js';
import { Lanes } from './lanes.js';
import { SegmentRunner } from './segment-runner.js';

/** A fork that has finished a job waits up to this long for its next. */
const PAUSE_EVERY_MS = 1;

type Lane = Pick<Executor, 'run'>;

/** Runs jobs in this process and in forks, which start with their first job, if they can. */
export class LocalExecutor implements Executor {
  readonly capacity: number;
  readonly #forks: Fork[];
  readonly #lanes: Lanes<Lane>;
  #note: string | undefined;

  constructor(options: LocalExecutorOptions = {}) {
    this.capacity = processCount(options);
    this.#forks = Array.from({ length: this.capacity - 1 }, () => new Fork());
    // No result is merged before the first, so that job must not wait for a fork to start.
    this.#lanes = new Lanes<Lane>([new SegmentRunner(PAUSE_EVERY_MS), ...this.#forks]);
  }

  /** Starts the forks ahead of their first jobs. */
  startForks(): void {
    for (const fork of this.#forks) fork.start();
  }

  async run(job: SegmentJob, signal: AbortSignal): Promise<SegmentResult> {
    const result = await this.#lanes.use(job.range.start, signal, (lane) =>
      lane.run(job, signal).catch((error: unknown) => {
        if (!(error instanceof NoFork)) throw error;
        this.#lanes.retire(lane);
        this.#note = `${error.fault.reason}, so the work is done in this one`;
      }),
    );
    if (!result) return this.run(job, signal);
    return this.#note ? { note: this.#note, ...result } : result;
  }

  async close(): Promise<void> {
    for (const fork of this.#forks) fork.close();
  }
}
