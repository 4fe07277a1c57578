/* The data embedded for the page's script. Numbers are preformatted, so that no digit is lost. */

export interface PageData {
  /** Absent if the page shows no values. */
  readonly currency?: string;
  readonly holdings: readonly Row[];
  /** The holdings of each account, in the page's order. */
  readonly accounts: readonly (readonly Row[])[];
  /** The last day of each period. This and the following are empty for a portfolio. */
  readonly days: readonly string[];
  /** The total of the priced holdings on each day; `null` if none is priced. */
  readonly totals: readonly (string | null)[];
  /** How many unpriced tokens each day's total omits. */
  readonly unpriced: readonly number[];
  /** On each day, these add up to the total. */
  readonly bands: readonly Band[];
  readonly balances: readonly BalanceSeries[];
}

export interface Named {
  readonly name: string;
  /** A name that the style sheet gives a colour. */
  readonly color: string;
}

export interface Row extends Named {
  readonly balance: string;
  readonly price: string | null;
  readonly value: string | null;
  readonly share: string | null;
}

export interface Band extends Named {
  /** For each day; `null` where something is held and has no price. */
  readonly values: readonly (string | null)[];
}

export interface BalanceSeries extends Named {
  /** Each balance change, with its index into `days`. The balance is 0 before the first. */
  readonly steps: readonly (readonly [index: number, balance: string])[];
}
