export const EXIT = { done: 0, failed: 1, usage: 2, pricesFailed: 3 } as const;

/** The paths of a ledger and its prices, both invented. */
export interface Sample {
  readonly ledger: string;
  readonly prices: string;
  /** The day on which both end. */
  readonly lastDay: string;
}

/** What every command is given, besides its flags. */
export interface Context {
  /** Aborts on Ctrl-C and its like. */
  readonly signal: AbortSignal;
  readonly sample?: Sample;
}
