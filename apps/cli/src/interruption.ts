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

  /** Re-raises the signal, so that a calling shell sees it and stops its script too. */
  die(): void {
    process.kill(process.pid, this.#received);
  }

  readonly #receive = (name: NodeJS.Signals): void => {
    for (const other of SIGNALS) process.off(other, this.#receive);
    this.#received = name;
    this.#controller.abort();
  };
}
