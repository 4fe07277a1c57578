/* Readers of the plainest numbers. Each gives NaN for any other form. */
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
  bytes: Buffer,
  start: number,
  end: number,
  exponents: readonly (number | undefined)[],
): number {
  const exponent = exponents[end - start];
  if (exponent === undefined || end <= start || end - start + Math.max(exponent, 0) > EXACT_DIGITS)
    return NaN;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at]! - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return exponent < 0
    ? Math.floor(value / POWERS_OF_TEN[-exponent]!)
    : value * POWERS_OF_TEN[exponent]!;
}

/** Units of `AMOUNT_SCALE`. A `sign` of 0 lets the amount carry its own. */
export function readAmount(
  bytes: Buffer,
  start: number,
  end: number,
  mark: number,
  sign: number,
): number {
  if (sign === 0) {
    const isNegative = start < end && bytes[start] === MINUS;
    return readAmount(bytes, isNegative ? start + 1 : start, end, mark, isNegative ? -1 : 1);
  }
  let value = 0;
  let point = end;
  for (let at = start; at < end; at++) {
    const digit = bytes[at]! - ZERO;
    if (digit >= 0 && digit <= 9) value = value * 10 + digit;
    else if (bytes[at] === mark && point === end) point = at;
    else return NaN;
  }
  const whole = point - start;
  const decimals = Math.max(end - point - 1, 0);
  const fits = whole > 0 && whole + AMOUNT_SCALE <= EXACT_DIGITS && decimals <= AMOUNT_SCALE;
  return fits ? sign * value * POWERS_OF_TEN[AMOUNT_SCALE - decimals]! : NaN;
}
