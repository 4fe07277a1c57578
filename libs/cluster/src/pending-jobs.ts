import type { SegmentResult } from '@ledgerfold/pipeline';

interface Waiter {
  resolve(result: SegmentResult): void;
  reject(error: unknown): void;
}

/** Jobs that await a result. Delivery is at least once, so only a job's first outcome counts. */
export class PendingJobs {
  readonly #waiters = new Map<string, Waiter>();

  get isEmpty(): boolean {
    return this.#waiters.size === 0;
  }

  async resultOf(jobId: string, signal: AbortSignal): Promise<SegmentResult> {
    const onAbort = (): void => this.reject(jobId, signal.reason);
    signal.addEventListener('abort', onAbort);
    try {
      return await new Promise((resolve, reject) => this.#waiters.set(jobId, { resolve, reject }));
    } finally {
      this.#waiters.delete(jobId);
      signal.removeEventListener('abort', onAbort);
    }
  }

  resolve(jobId: string, result: SegmentResult): void {
    this.#waiters.get(jobId)?.resolve(result);
  }

  reject(jobId: string, error: unknown): void {
    this.#waiters.get(jobId)?.reject(error);
  }

  rejectAll(error: unknown): void {
    for (const waiter of this.#waiters.values()) waiter.reject(error);
  }
}
