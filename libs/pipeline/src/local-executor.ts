import { availableParallelism } from 'node:os';
import { Fork } from './fork.js';
import type { Executor, SegmentJob, SegmentResult } from './job.js';
import { SegmentRunner } from './segment-runner.js';

/** About what the tuned path reads in the time that a fork takes to start. */
const BYTES_WORTH_A_FORK = 32 * 2 ** 20;

export interface LocalExecutorOptions {
  /** Processes at work, this one included. Default: one for each core that `bytes` can keep busy. */
  readonly workers?: number;
  /** The size of the work to come. */
  readonly bytes?: number;
}

type Lane = Pick<Executor, 'run'>;

/** Runs jobs in this process and in forks, which start with their first job. */
export class LocalExecutor implements Executor {
  readonly capacity: number;
  readonly #forks: Fork[];
  readonly #idle: Lane[];
  readonly #waiting: { start: number; resume: (lane: Lane) => void }[] = [];

  constructor({ workers, bytes = Infinity }: LocalExecutorOptions = {}) {
    this.capacity =
      workers ?? Math.min(availableParallelism(), Math.ceil(bytes / BYTES_WORTH_A_FORK) || 1);
    this.#forks = Array.from({ length: this.capacity - 1 }, () => new Fork());
    // Forks come first, so that they start up while this process works.
    this.#idle = [...this.#forks, new SegmentRunner()];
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
