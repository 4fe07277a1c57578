import { Balances } from '@ledgerfold/balance-reducer';
import type { LedgerPartial } from './ledger-reducer.js';

/** What became of the rows. The last four add up to the first. */
export interface RowCounts {
  readonly read: number;
  readonly counted: number;
  /** By date or by token. A row with several postings goes by the token of its first. */
  readonly filtered: number;
  /** By a rule of the layout, such as an exchange's pending duplicates. */
  readonly leftOut: number;
  readonly rejected: number;
}

/** The running total of the partials of a run. */
export class Tally {
  readonly balances: Balances = new Balances();
  readonly #tokens: ReadonlySet<string> | undefined;
  #read = 0;
  #leftOut = 0;
  #rejected = 0;

  constructor(tokens?: readonly string[]) {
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

  add({ balances, rows, leftOut, rejected }: Omit<LedgerPartial, 'times' | 'rejects'>): void {
    this.balances.merge(balances, this.#tokens);
    this.#read += rows;
    this.#leftOut += leftOut;
    this.#rejected += rejected;
  }
}
