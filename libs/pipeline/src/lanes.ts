/** Lends each of some lanes, such as processes, to one task at a time. */
export class Lanes<Lane> {
  readonly #idle: Lane[];
  readonly #retired = new Set<Lane>();
  readonly #waiting: { start: number; resume: (lane: Lane) => void }[] = [];

  constructor(lanes: readonly Lane[]) {
    this.#idle = [...lanes];
  }

  /**
   * Of the tasks that wait, the one with the lowest `start` goes first. Results are merged in file
   * order, so a segment that must be read again jumps the queue.
   */
  async use<Result>(
    start: number,
    signal: AbortSignal,
    task: (lane: Lane) => Promise<Result>,
  ): Promise<Result> {
    const lane = this.#idle.shift() ?? (await this.#nextFree(start));
    try {
      signal.throwIfAborted();
      return await task(lane);
    } finally {
      if (!this.#retired.has(lane)) this.#release(lane);
    }
  }

  /** Lends a lane that is in use no more. Another must be left. */
  retire(lane: Lane): void {
    this.#retired.add(lane);
  }

  #release(lane: Lane): void {
    const next = this.#waiting.shift();
    if (next) next.resume(lane);
    else this.#idle.push(lane);
  }

  #nextFree(start: number): Promise<Lane> {
    return new Promise((resume) => {
      this.#waiting.push({ start, resume });
      this.#waiting.sort((a, b) => a.start - b.start);
    });
  }
}
