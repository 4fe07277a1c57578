import type { ChildProcess } from 'node:child_process';
import { LedgerfoldError, type Fault } from '@ledgerfold/core';
import type { FileVersion } from '@ledgerfold/segment-splitter';
import { takeChild } from './children.js';
import type { SegmentJob, SegmentResult } from './job.js';
import type { FileLocation } from './locate.js';

/** A job to run, or a file to locate. */
export type Request = { job: SegmentJob } | { file: FileVersion };

export type Reply<Result> = { result: Result } | { fault: Fault };

type Outcome<Result> = Reply<Result> | { death: string };

const ATTEMPTS = 3;

/** Thrown where no child can be started at all. */
export class NoFork extends LedgerfoldError {
  constructor(cause: string) {
    super({
      code: 'WORKER_NOT_STARTED',
      reason: `no other process can be started (${cause})`,
      remedy: 'Check the limits on processes, and keep this library out of any bundle.',
    });
  }
}

/** A child process that runs one job at a time, and is replaced if it dies. */
export class Fork {
  #child: ChildProcess | undefined;

  /** Starts the child unless there is one, and gives it or the reason why there can be none. */
  start(): ChildProcess | string {
    if (this.#child) return this.#child;
    const child = takeChild();
    if (typeof child === 'string') return child;
    const forget = (): void => {
      if (this.#child === child) this.#child = undefined;
    };
    return (this.#child = child.on('exit', forget).on('error', forget));
  }

  run(job: SegmentJob, signal: AbortSignal): Promise<SegmentResult> {
    return this.#request({ job }, signal);
  }

  locate(file: FileVersion, signal: AbortSignal): Promise<FileLocation> {
    return this.#request({ file }, signal);
  }

  /** An idle child exits when it is disconnected. */
  close(): void {
    if (this.#child?.connected) this.#child.disconnect();
    this.#child?.unref();
  }

  /** A child gives a whole result or none, so a job that is tried again still counts once. */
  async #request<Result>(request: Request, signal: AbortSignal): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      const outcome = await this.#ask<Result>(request, signal);
      signal.throwIfAborted();
      if ('result' in outcome) return outcome.result;
      if ('fault' in outcome) throw new LedgerfoldError(outcome.fault);
      if (attempt === ATTEMPTS) throw keptDying(request, outcome.death);
    }
  }

  #ask<Result>(request: Request, signal: AbortSignal): Promise<Outcome<Result>> {
    const child = this.start();
    if (typeof child === 'string') throw new NoFork(child);
    return new Promise((resolve) => {
      const kill = (): void => void child.kill('SIGKILL');
      const settle = (outcome: Outcome<Result>): void => {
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
      if (child.connected) child.send(request, (error) => error && kill());
      else kill();
    });
  }
}

function keptDying(request: Request, death: string): LedgerfoldError {
  const range = 'job' in request && request.job.range;
  const task = range ? `on bytes ${range.start} to ${range.end}` : 'while it looked for the file';
  return new LedgerfoldError({
    code: 'WORKER_DIED',
    reason: `a worker died ${ATTEMPTS} times ${task} (${death})`,
    remedy: 'Check that the machine has memory to spare, or pass --workers 1.',
  });
}
