import { processCount, type LocalExecutorOptions } from './children.js';
import { Fork } from './fork.js';
import type { Executor, SegmentJob, SegmentResult } from './job.js';
import { Lanes } from './lanes.js';
import { SegmentRunner } from './segment-runner.js';

/** A fork that has finished a job waits up to this long for its next. */
const PAUSE_EVERY_MS = 1;

type Lane = Pick<Executor, 'run'>;

/** Runs jobs in this process and in forks, which start with their first job. */
export class LocalExecutor implements Executor {
  readonly capacity: number;
  readonly #forks: Fork[];
  readonly #lanes: Lanes<Lane>;

  constructor(options: LocalExecutorOptions = {}) {
    this.capacity = processCount(options);
    this.#forks = Array.from({ length: this.capacity - 1 }, () => new Fork());
    // Forks come first, so that they start up while this process works.
    this.#lanes = new Lanes<Lane>([...this.#forks, new SegmentRunner(PAUSE_EVERY_MS)]);
  }

  run(job: SegmentJob, signal: AbortSignal): Promise<SegmentResult> {
    return this.#lanes.use(job.range.start, signal, (lane) => lane.run(job, signal));
  }

  async close(): Promise<void> {
    for (const fork of this.#forks) fork.close();
  }
}
