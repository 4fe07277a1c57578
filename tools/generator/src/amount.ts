/** An amount's 18 decimals are held as two numbers of this many digits, each exact in a double. */
export const LIMB_DIGITS = 9;
export const LIMB = 10 ** LIMB_DIGITS;
export const POWERS_OF_TEN: readonly number[] = Array.from(
  { length: LIMB_DIGITS + 1 },
  (_, exponent) => 10 ** exponent,
);

export interface Amount {
  readonly whole: number;
  /** Decimals 1 to 9. */
  readonly nanos: number;
  /** Decimals 10 to 18. */
  readonly attos: number;
  /** How many decimals are written: 1 to 18. The rest are zero. */
  readonly decimals: number;
}

/** A change to one token's balance. */
export interface Posting {
  readonly token: string;
  readonly isNegative: boolean;
  readonly amount: Amount;
}
