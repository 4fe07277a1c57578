const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Turns the first signal into an abort, so that a command can clean up. A second one kills. */
export class Interruption {
  readonly #controller = new AbortController();
  #received: NodeJS.Signals | undefined;

  constructor() {
    for (const name of SIGNALS) process.on(name, this.#receive);
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Dies of the signal itself, which is how a shell learns to stop the script that it is in. */
  die(): void {
    process.kill(process.pid, this.#received);
  }

  readonly #receive = (name: NodeJS.Signals): void => {
    for (const other of SIGNALS) process.off(other, this.#receive);
    this.#received = name;
    this.#controller.abort();
  };
}
