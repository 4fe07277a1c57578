/** Balances as a user of a plain CSV parser would keep them: in doubles, with no row checked. */
export class FloatBalances {
  readonly #sums = new Map<string, { value: number }>();

  add(type: string, token: string, amount: string): void {
    let sum = this.#sums.get(token);
    if (!sum) this.#sums.set(token, (sum = { value: 0 }));
    sum.value += type === 'DEPOSIT' ? +amount : -amount;
  }

  entries(): [token: string, balance: number][] {
    return Array.from(this.#sums, ([token, { value }]) => [token, value]);
  }
}
