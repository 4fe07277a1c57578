/* The data embedded for the page's script. Numbers are preformatted, so that no digit is lost. */

export interface PageData {
  /** The last day of each period. */
  readonly days: readonly string[];
  /** The total of the priced holdings on each day; `null` if none is priced. */
  readonly totals: readonly (string | null)[];
  /** How many unpriced tokens each day's total omits. */
  readonly unpriced: readonly number[];
  /** Sorted by final value, largest first. */
  readonly tokens: readonly TokenData[];
}

export interface TokenData {
  readonly name: string;
  /** Each balance change, with its index into `days`. The balance is 0 before the first. */
  readonly steps: readonly (readonly [index: number, balance: string])[];
  /** Set if the token has a line in the value chart. `null` where unpriced or not yet held. */
  readonly values?: readonly (string | null)[];
  readonly final: {
    readonly balance: string;
    readonly price: string | null;
    readonly value: string | null;
    readonly share: string | null;
  };
}
