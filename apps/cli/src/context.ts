export const EXIT = { failed: 1, usage: 2, pricesFailed: 3 } as const;

/** The paths of a sample ledger, or a folder of them, and of its price file. All of it is invented. */
export interface Sample {
  readonly ledger: string;
  readonly prices: string;
  /** The last day in both files. */
  readonly lastDay: string;
}

/** What every command is given, besides its flags. */
export interface Context {
  /** Aborts on SIGINT (Ctrl-C), SIGTERM or SIGHUP. */
  readonly signal: AbortSignal;
  readonly sample?: Sample;
}
