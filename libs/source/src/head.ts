/* How much of a text is searched for its header. */
import { LedgerfoldError, LIMITS } from '@ledgerfold/core';
import type { Head } from '@ledgerfold/dialect';

/** The first record may be longer than the usual head, and even than the limit. */
export const HEAD_LENGTHS = { usual: 2 ** 20, longest: 2 ** 20 + LIMITS.recordBytes } as const;

/** `start` is the whole text, or more than `length` bytes of it. */
export function headOf(start: Buffer, length: number): Head {
  return { bytes: start.subarray(0, length), isWhole: start.length <= length };
}

export function isNoHeader(error: unknown): error is LedgerfoldError {
  return error instanceof LedgerfoldError && error.code === 'CSV_NO_HEADER';
}
