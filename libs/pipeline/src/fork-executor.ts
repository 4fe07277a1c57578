import type { FileVersion } from '@ledgerfold/segment-splitter';
import { processCount } from './children.js';
import { Fork } from './fork.js';
import type { Executor, SegmentJob, SegmentResult } from './job.js';
import { Lanes } from './lanes.js';
import type { FileLocation } from './locate.js';

/** Runs jobs only in forks, so that this process stays responsive even if storage hangs. */
export class ForkExecutor implements Executor {
  readonly capacity: number;
  readonly #forks: Fork[];
  readonly #lanes: Lanes<Fork>;

  /** By default there is one fork for each core. */
  constructor(forks?: number) {
    this.capacity = processCount({ workers: forks });
    this.#forks = Array.from({ length: this.capacity }, () => new Fork());
    this.#lanes = new Lanes(this.#forks);
  }

  run(job: SegmentJob, signal: AbortSignal): Promise<SegmentResult> {
    return this.#lanes.use(job.range.start, signal, (fork) => fork.run(job, signal));
  }

  /** Has a fork resolve a file's path, and check that it leads to that version of the file. */
  locate(file: FileVersion, signal: AbortSignal): Promise<FileLocation> {
    return this.#lanes.use(0, signal, (fork) => fork.locate(file, signal));
  }

  async close(): Promise<void> {
    for (const fork of this.#forks) fork.close();
  }
}
