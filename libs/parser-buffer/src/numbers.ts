/* Readers of the plainest numbers. Each gives NaN for any other form. */
import { fourDigits } from './words.js';

const ZERO = 0x30;
const MINUS = 0x2d;

/** As many digits as a double always holds exactly. */
const EXACT_DIGITS = 15;

export const AMOUNT_SCALE = 8;

const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) =>
  Number(`1e${power}`),
);

/** Milliseconds from whole epoch time, in the unit that `exponents` gives for its length. */
export function readEpoch(
  words: DataView,
  start: number,
  end: number,
  exponents: readonly (number | undefined)[],
): number {
  if (end <= start) return NaN;
  const exponent = exponents[end - start];
  if (exponent === undefined || end - start + Math.max(exponent, 0) > EXACT_DIGITS) return NaN;
  const value = readDigits(words, start, end);
  return exponent < 0
    ? Math.floor(value / POWERS_OF_TEN[-exponent]!)
    : value * POWERS_OF_TEN[exponent]!;
}

/** Units of `AMOUNT_SCALE`. A `sign` of 0 lets the amount carry its own. */
export function readAmount(
  words: DataView,
  start: number,
  end: number,
  mark: number,
  sign: number,
): number {
  const hasMinus = sign === 0 && start < end && words.getUint8(start) === MINUS;
  const first = hasMinus ? start + 1 : start;
  let point = first;
  while (point < end && words.getUint8(point) !== mark) point++;
  const wholes = point - first;
  const decimals = Math.max(end - point - 1, 0);
  if (wholes === 0 || wholes + AMOUNT_SCALE > EXACT_DIGITS || decimals > AMOUNT_SCALE) return NaN;
  const size =
    readDigits(words, first, point) * POWERS_OF_TEN[AMOUNT_SCALE]! +
    readDigits(words, point + 1, end) * POWERS_OF_TEN[AMOUNT_SCALE - decimals]!;
  return size * (hasMinus ? -1 : sign || 1);
}

function readDigits(words: DataView, start: number, end: number): number {
  let value = 0;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const digits = fourDigits(words.getInt32(at, true));
    if (digits < 0) return NaN;
    value = value * 10_000 + digits;
  }
  for (; at < end; at++) {
    const digit = words.getUint8(at) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return value;
}
