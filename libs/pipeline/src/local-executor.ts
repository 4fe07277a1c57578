import { processCount, type LocalExecutorOptions } from './children.js';
import { Fork } from './fork.js';
import type { Executor, SegmentJob, SegmentResult } from './job.js';
import { SegmentRunner } from './segment-runner.js';

/** A fork that has finished a job waits up to this long for its next. */
const PAUSE_EVERY_MS = 1;

type Lane = Pick<Executor, 'run'>;

/** Runs jobs in this process and in forks, which start with their first job. */
export class LocalExecutor implements Executor {
  readonly capacity: number;
  readonly #forks: Fork[];
  readonly #idle: Lane[];
  readonly #waiting: { start: number; resume: (lane: Lane) => void }[] = [];

  constructor(options: LocalExecutorOptions = {}) {
    this.capacity = processCount(options);
    this.#forks = Array.from({ length: this.capacity - 1 }, () => new Fork());
    // Forks come first, so that they start up while this process works.
    this.#idle = [...this.#forks, new SegmentRunner(PAUSE_EVERY_MS)];
  }

  async run(job: SegmentJob, signal: AbortSignal): Promise<SegmentResult> {
    const lane = this.#idle.shift() ?? (await this.#nextFreeLane(job));
    try {
      signal.throwIfAborted();
      return await lane.run(job, signal);
    } finally {
      const next = this.#waiting.shift();
      if (next) next.resume(lane);
      else this.#idle.push(lane);
    }
  }

  async close(): Promise<void> {
    for (const fork of this.#forks) fork.close();
  }

  /** Results are merged in file order, so a segment that must be read again jumps the queue. */
  #nextFreeLane({ range: { start } }: SegmentJob): Promise<Lane> {
    return new Promise((resume) => {
      this.#waiting.push({ start, resume });
      this.#waiting.sort((a, b) => a.start - b.start);
    });
  }
}
