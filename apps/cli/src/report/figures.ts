import type { Decimal } from '@ledgerfold/core';

/** For the size of a shape, and never for a figure that is shown. */
export function percentOf(part: Decimal, whole: Decimal): number {
  return 100 * Number(part.dividedBy(whole, 5));
}
