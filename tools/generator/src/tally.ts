import type { Posting } from './amount.js';
import { Balance } from './balance.js';

export interface Sums {
  readonly rows: number;
  /** By token: every digit, with no exponent and no trailing zero. */
  readonly balances: Readonly<Record<string, string>>;
}

/** Exact balances, kept from the numbers that were drawn and not from the text they became. */
export class Tally {
  readonly #balances = new Map<string, Balance>();
  #rows = 0;

  addRow(postings: readonly Posting[]): void {
    for (const posting of postings) this.balanceOf(posting.token).add(posting);
    this.#rows++;
  }

  balanceOf(token: string): Balance {
    let balance = this.#balances.get(token);
    if (!balance) this.#balances.set(token, (balance = new Balance()));
    return balance;
  }

  sums(): Sums {
    const tokens = [...this.#balances.keys()].sort();
    const balances = tokens.map((token) => [token, String(this.#balances.get(token))]);
    return { rows: this.#rows, balances: Object.fromEntries(balances) };
  }
}
