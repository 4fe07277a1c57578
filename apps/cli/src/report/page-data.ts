/* What a page carries for its script. Numbers are text, ready to show, so that no digit is lost. */

export interface PageData {
  /** The last day of each period. */
  readonly days: readonly string[];
  /** Of the priced holdings, for each day; `null` where none is priced. */
  readonly totals: readonly (string | null)[];
  /** How many tokens each day's total lacks. */
  readonly unpriced: readonly number[];
  /** The largest final value first. */
  readonly tokens: readonly TokenData[];
}

export interface TokenData {
  readonly name: string;
  /** The balance from each index of `days` at which it changes. Before the first, it is 0. */
  readonly steps: readonly (readonly [index: number, balance: string])[];
  /** If it has a line in the chart of value. `null` where it has no price or is not yet held. */
  readonly values?: readonly (string | null)[];
  readonly final: {
    readonly balance: string;
    readonly price: string | null;
    readonly value: string | null;
    readonly share: string | null;
  };
}
