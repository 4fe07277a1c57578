import { LIMB, LIMB_DIGITS, type Amount, type Posting } from './amount.js';

/** An exact signed sum. Both limbs of decimals stay from 0 to `LIMB`; `#whole` has the sign. */
export class Balance {
  #whole = 0;
  #nanos = 0;
  #attos = 0;

  get isNegative(): boolean {
    return this.#whole < 0;
  }

  add({ amount, isNegative }: Omit<Posting, 'token'>): void {
    const sign = isNegative ? -1 : 1;
    const attos = this.#attos + sign * amount.attos;
    const attosCarry = Math.floor(attos / LIMB);
    const nanos = this.#nanos + sign * amount.nanos + attosCarry;
    const nanosCarry = Math.floor(nanos / LIMB);
    this.#attos = attos - attosCarry * LIMB;
    this.#nanos = nanos - nanosCarry * LIMB;
    this.#whole += sign * amount.whole + nanosCarry;
  }

  /** The sum without its sign, to be written with that many decimals. */
  magnitude(decimals: number): Amount {
    const amount = { whole: this.#whole, nanos: this.#nanos, attos: this.#attos, decimals };
    if (!this.isNegative) return amount;
    const opposite = new Balance();
    opposite.add({ amount, isNegative: true });
    return opposite.magnitude(decimals);
  }

  toString(): string {
    const { whole, nanos, attos } = this.magnitude(2 * LIMB_DIGITS);
    const decimals = [nanos, attos].map((limb) => String(limb).padStart(LIMB_DIGITS, '0')).join('');
    return `${this.isNegative ? '-' : ''}${whole}.${decimals}`.replace(/\.?0*$/, '');
  }
}
