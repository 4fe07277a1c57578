import type { ChildProcess } from 'node:child_process';
import { LedgerfoldError, type Fault } from '@ledgerfold/core';
import { takeChild } from './children.js';
import type { SegmentJob, SegmentResult } from './job.js';

export type Reply = { result: SegmentResult } | { fault: Fault };

const ATTEMPTS = 3;

/** A child process that runs one job at a time, and is replaced if it dies. */
export class Fork {
  #child: ChildProcess | undefined;

  /** A child gives a whole result or none, so a job that is tried again still counts once. */
  async run(job: SegmentJob, signal: AbortSignal): Promise<SegmentResult> {
    for (let attempt = 1; ; attempt++) {
      const outcome = await this.#ask(job, signal);
      signal.throwIfAborted();
      if ('result' in outcome) return outcome.result;
      if ('fault' in outcome) throw new LedgerfoldError(outcome.fault);
      if (attempt === ATTEMPTS) throw keptDying(job, outcome.death);
    }
  }

  /** An idle child exits when it is disconnected. */
  close(): void {
    if (this.#child?.connected) this.#child.disconnect();
    this.#child?.unref();
  }

  #ask(job: SegmentJob, signal: AbortSignal): Promise<Reply | { death: string }> {
    const child = (this.#child ??= this.#start());
    return new Promise((resolve) => {
      const kill = (): void => void child.kill('SIGKILL');
      const settle = (outcome: Reply | { death: string }): void => {
        child.off('message', settle).off('exit', onExit).off('error', onError);
        signal.removeEventListener('abort', kill);
        resolve(outcome);
      };
      const onExit = (status: number | null, cause: string | null): void =>
        settle({ death: cause ?? `exit status ${status}` });
      const onError = (error: Error): void => settle({ death: error.message });
      child.on('message', settle).on('exit', onExit).on('error', onError);
      signal.addEventListener('abort', kill);
      // A child that cannot be reached is of no use, and its exit settles the job.
      if (child.connected) child.send(job, (error) => error && kill());
      else kill();
    });
  }

  #start(): ChildProcess {
    const child = takeChild();
    const forget = (): void => {
      if (this.#child === child) this.#child = undefined;
    };
    return child.on('exit', forget).on('error', forget);
  }
}

function keptDying({ range }: SegmentJob, death: string): LedgerfoldError {
  return new LedgerfoldError({
    code: 'WORKER_DIED',
    reason: `a worker died ${ATTEMPTS} times on bytes ${range.start} to ${range.end} (${death})`,
    remedy: 'Check that the machine has memory to spare, or pass --workers 1.',
  });
}
