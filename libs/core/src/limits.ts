/** Limits that bound memory use on any input. Exceeding one raises a `LIMIT_*` error. */
export const LIMITS = {
  /** Includes the line break. */
  recordBytes: 16 * 1024 * 1024,
  columns: 10_000,
  amountDigits: 100,
  amountExponent: 100,
  tokenBytes: 256,
  distinctTokens: 1_000_000,
  groups: 1_000_000,
} as const;
