/** What bounds the memory that any input can take. Past these, an error named `LIMIT_*`. */
export const LIMITS = {
  /** With its line break. */
  recordBytes: 16 * 1024 * 1024,
  columns: 10_000,
  amountDigits: 100,
  amountExponent: 100,
  tokenBytes: 256,
  distinctTokens: 1_000_000,
} as const;
