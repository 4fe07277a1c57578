import { ZERO } from './bytes';
import { pinned } from './vectors';

/* The constants of `eightsOf` and `misfitsOf`. A hot loop takes them once, before it starts. */
/** @inline */
export function zeros(): v128 {
  return pinned(i8x16.splat(ZERO));
}
/** @inline */
export function nines(): v128 {
  return pinned(i8x16.splat(9));
}
/** @inline */
export function tens(): v128 {
  return pinned(i16x8.splat(10 * 256 + 1));
}
/** @inline */
export function hundreds(): v128 {
  return pinned(i16x8(100, 1, 100, 1, 100, 1, 100, 1));
}
/** @inline */
export function myriads(): v128 {
  return pinned(i16x8(10_000, 1, 10_000, 1, 10_000, 1, 10_000, 1));
}

/** Eight 16-bit lanes, each the value of two digits. @inline */
export function pairsOf(digits: v128, tens: v128): v128 {
  return i16x8.shr_u(i16x8.mul(digits, tens), 8);
}

/**
 * Four 32-bit lanes: the values of the first and last eight digits of `a`, and then of `b`.
 * @inline
 */
export function eightsOf(a: v128, b: v128, tens: v128, hundreds: v128, myriads: v128): v128 {
  const foursOfA = i32x4.dot_i16x8_s(pairsOf(a, tens), hundreds);
  const foursOfB = i32x4.dot_i16x8_s(pairsOf(b, tens), hundreds);
  return i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(foursOfA, foursOfB), myriads);
}

/**
 * Two 64-bit lanes, each set if `a` or `b` holds a non-digit. ORed into a double, that is NaN.
 * @inline
 */
export function misfitsOf(a: v128, b: v128, nines: v128): v128 {
  const excess = i8x16.narrow_i16x8_s(i8x16.sub_sat_u(a, nines), i8x16.sub_sat_u(b, nines));
  return i64x2.ne(excess, i64x2.splat(0));
}

/** The first halves of the numbers in `eights`, as doubles. @inline */
export function firstHalves(eights: v128): v128 {
  return f64x2.convert_low_i32x4_s(v128.shuffle<i32>(eights, eights, 0, 2, 0, 2));
}

/** @inline */
export function lastHalves(eights: v128): v128 {
  return f64x2.convert_low_i32x4_s(v128.shuffle<i32>(eights, eights, 1, 3, 1, 3));
}

/* The rest is for one number at a time. */

/** The values of the characters in the lanes of `mask`, and zeros elsewhere. @inline */
export function digitsOf(text: v128, mask: v128): v128 {
  return v128.and(i8x16.sub(text, i8x16.splat(ZERO)), mask);
}

/** @inline */
export function areDigits(digits: v128): bool {
  return !v128.any_true(i8x16.sub_sat_u(digits, i8x16.splat(9)));
}

/** The value of the digit at `address`, or more than 9. @inline */
export function digitAt(address: usize): u32 {
  return u32(load<u8>(address)) - ZERO;
}
