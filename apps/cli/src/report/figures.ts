import { Decimal } from '@ledgerfold/core';
import { grouped, placesOf } from '../output/numbers.js';

export const CENTS = 2;
const SIGNIFICANT_DIGITS = 4;

/** Formats every digit, with at least `fewestPlaces` decimals. */
export function exact(value: Decimal, fewestPlaces = 0): string {
  return grouped(value, Math.max(placesOf(value), fewestPlaces));
}

/** Rounds to cents, or finer if a small value (as in BTC) would lose significant digits. */
export function rounded(value: Decimal): string {
  const wholeDigits = String(value.units).replace('-', '').length - value.scale;
  const places = Math.min(SIGNIFICANT_DIGITS - wholeDigits, placesOf(value));
  return grouped(value, Math.max(places, CENTS));
}

export function counted(count: number, noun: string): string {
  return `${exact(new Decimal(BigInt(count)))} ${noun}${count === 1 ? '' : 's'}`;
}
