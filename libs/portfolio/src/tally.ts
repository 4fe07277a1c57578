import { Balances } from '@ledgerfold/balance-reducer';
import { strayTimeWarnings } from '@ledgerfold/ledger';
import type { LedgerPartial } from './ledger-reducer.js';

/** Row counts by outcome. The last four add up to `read`. */
export interface RowCounts {
  readonly read: number;
  readonly counted: number;
  /** Rows filtered by date or token. A row with several postings is filtered by its first token. */
  readonly filtered: number;
  /** Rows left out by a rule of the layout, such as an exchange's pending duplicates, or by their status. */
  readonly leftOut: number;
  readonly rejected: number;
}

/** The running total of the partials of a run. */
export class Tally {
  readonly balances: Balances = new Balances();
  times: LedgerPartial['times'] = null;
  readonly #tokens: ReadonlySet<string> | undefined;
  readonly #checkSize: ((sums: number) => void) | undefined;
  #read = 0;
  #leftOut = 0;
  #rejected = 0;

  constructor(tokens?: readonly string[], checkSize?: (sums: number) => void) {
    this.#checkSize = checkSize;
    this.#tokens = tokens && new Set(tokens);
  }

  get rows(): RowCounts {
    const counted = this.balances.transactions;
    const filtered = this.#read - counted - this.#leftOut - this.#rejected;
    return {
      read: this.#read,
      counted,
      filtered,
      leftOut: this.#leftOut,
      rejected: this.#rejected,
    };
  }

  /** Returns the row counts, and the plans' warnings plus any about stray times. */
  report(planWarnings: readonly string[]): { rows: RowCounts; warnings: string[] } {
    const timeWarnings = this.times ? strayTimeWarnings(...this.times) : [];
    return { rows: this.rows, warnings: [...planWarnings, ...timeWarnings] };
  }

  add({
    balances,
    packed = [],
    times,
    rows,
    leftOut,
    rejected,
  }: Omit<LedgerPartial, 'rejects'>): void {
    const known = this.times;
    this.times =
      times && known
        ? [Math.min(times[0], known[0]), Math.max(times[1], known[1])]
        : (times ?? known);
    this.balances.merge(balances, this.#tokens);
    for (const sums of packed) this.balances.mergePacked(sums, this.#tokens);
    this.#checkSize?.(this.balances.size);
    this.#read += rows;
    this.#leftOut += leftOut;
    this.#rejected += rejected;
  }
}
