import { LIMB, LIMB_DIGITS, type Transaction } from './transaction.js';

const SCALE = 2 * LIMB_DIGITS;

export interface Sums {
  readonly rows: number;
  /** By token: every digit, with no exponent and no trailing zero. */
  readonly balances: Readonly<Record<string, string>>;
}

/** A signed sum in three limbs, which carry long before a double would round. */
class Balance {
  #whole = 0;
  #nanos = 0;
  #attos = 0;

  add({ amount, isDeposit }: Transaction): void {
    const sign = isDeposit ? 1 : -1;
    this.#whole += sign * amount.whole;
    this.#nanos += sign * amount.nanos;
    this.#attos += sign * amount.attos;
    if (Math.abs(this.#nanos) + Math.abs(this.#attos) > 1000 * LIMB) this.#carry();
  }

  toString(): string {
    const limb = BigInt(LIMB);
    const units = (BigInt(this.#whole) * limb + BigInt(this.#nanos)) * limb + BigInt(this.#attos);
    const digits = String(units < 0n ? -units : units).padStart(SCALE + 1, '0');
    const text = `${digits.slice(0, -SCALE)}.${digits.slice(-SCALE)}`.replace(/\.?0*$/, '');
    return units < 0n ? `-${text}` : text;
  }

  #carry(): void {
    this.#nanos += Math.trunc(this.#attos / LIMB);
    this.#attos %= LIMB;
    this.#whole += Math.trunc(this.#nanos / LIMB);
    this.#nanos %= LIMB;
  }
}

/** Exact balances, kept from the numbers that were drawn and not from the text they became. */
export class Tally {
  readonly #balances = new Map<string, Balance>();
  #rows = 0;

  add(transaction: Transaction): void {
    let balance = this.#balances.get(transaction.token);
    if (!balance) this.#balances.set(transaction.token, (balance = new Balance()));
    balance.add(transaction);
    this.#rows++;
  }

  sums(): Sums {
    const tokens = [...this.#balances.keys()].sort();
    const balances = tokens.map((token) => [token, String(this.#balances.get(token))]);
    return { rows: this.#rows, balances: Object.fromEntries(balances) };
  }
}
