import type { Decimal } from '@ledgerfold/core';
import { grouped, placesOf } from '../output/numbers.js';

/** Formats every digit, with at least `fewestPlaces` decimals. */
export function exact(value: Decimal, fewestPlaces = 0): string {
  return grouped(value, Math.max(placesOf(value), fewestPlaces));
}

/** For the size of a shape, and never for a figure that is shown. */
export function percentOf(part: Decimal, whole: Decimal): number {
  return 100 * Number(part.dividedBy(whole, 5));
}
