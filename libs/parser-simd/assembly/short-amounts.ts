import { ZERO } from './bytes';
import {
  eightsOf,
  firstHalves,
  hundreds,
  lastHalves,
  misfitsOf,
  myriads,
  nines,
  tens,
} from './digits';
import { rowCount } from './indexer';
import { LIMBS } from './memory';
import { firstSpan, SIZE_CLASS_COUNT, sizeClassOf, spanOf, spanStride, textOf } from './spans';
import { matches, pinned } from './vectors';

export const MIDDLE_WHOLES: isize = 7;
export const MIDDLE_DECIMALS: isize = 8;

/** How to read an amount of one length with its mark in one place. */
@unmanaged
class Reading {
  /** For each of 8 whole digits and 8 decimals, the lane that holds it; out of range for a 0. */
  lanes: v128;
  /** What to subtract from each. Where the amount does not fit, it makes a non-digit. */
  zeros: v128;
}

/** The lane of the first mark in a vector, or 32 for none. */
const PLACES: usize = 64;
const NO_MARK: usize = 32;
const READINGS = memory.data(i32(SIZE_CLASS_COUNT * PLACES * offsetof<Reading>()), 32);

/** Whether the readings allow a mark, or -1 before there are any. */
let preparedFor = -1;

function prepareReadings(allowsMark: bool): void {
  preparedFor = i32(allowsMark);
  for (let size: usize = 0; size < SIZE_CLASS_COUNT; size++) {
    const length = max<usize>(size, 1) - 1;
    for (let place: usize = 0; place < 16; place++) {
      prepare(readingFor(size, place), length, allowsMark ? min(place, length) : length);
    }
    prepare(readingFor(size, NO_MARK), length, length);
  }
}

function prepare(reading: Reading, length: isize, wholes: isize): void {
  const decimals = max<isize>(length - wholes - 1, 0);
  const fits = wholes <= MIDDLE_WHOLES && decimals <= MIDDLE_DECIMALS && wholes + decimals > 0;
  const offsets = i8x16(-8, -7, -6, -5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 6, 7, 8);
  const lanes = i8x16.add(offsets, i8x16.splat(i8(wholes)));
  const present = i8x16.lt_u(lanes, i8x16.splat(fits ? i8(length) : 0));
  reading.lanes = v128.or(lanes, v128.not(present));
  reading.zeros = fits ? v128.and(present, i8x16.splat(ZERO)) : i8x16.splat(ZERO);
}

/** @inline */
function readingFor(sizeClass: usize, place: usize): Reading {
  return changetype<Reading>(READINGS + (sizeClass * PLACES + place) * offsetof<Reading>());
}

/** Fills the middle limb from the chosen spans, with NaN for all that need more. True if any do. */
export function readShortAmounts(mark: u8, signs: usize): bool {
  if (preparedFor !== i32(mark !== 0)) prepareReadings(mark !== 0);
  const nine = nines(),
    ten = tens(),
    hundred = hundreds(),
    myriad = myriads();
  const wholeWeight = pinned(f64x2.splat(1e8));
  const marks = pinned(i8x16.splat(mark));
  const stride = spanStride;
  const last = spanOf(rowCount - 1);
  let anyMisfits = i64x2.splat(0);
  for (let a = firstSpan, row: usize = 0; a <= last; a += 2 * stride, row += 8) {
    const digitsA = placedDigits(a, marks);
    const digitsB = placedDigits(min(a + stride, last), marks);
    const eights = eightsOf(digitsA, digitsB, ten, hundred, myriad);
    const sizes = f64x2.add(f64x2.mul(firstHalves(eights), wholeWeight), lastHalves(eights));
    const amounts = f64x2.mul(sizes, f64x2.convert_low_i32x4_s(v128.load64_zero(signs + row)));
    const misfits = misfitsOf(digitsA, digitsB, nine);
    v128.store(row * 2, v128.or(amounts, misfits), LIMBS);
    anyMisfits = v128.or(anyMisfits, misfits);
  }
  return v128.any_true(anyMisfits);
}

/** @inline */
function placedDigits(span: usize, marks: v128): v128 {
  const text = textOf(span);
  const reading = (sizeClassOf(span) * PLACES + ctz(matches(text, marks))) * offsetof<Reading>();
  return i8x16.sub(
    i8x16.swizzle(text, v128.load(reading, READINGS)),
    v128.load(reading, READINGS + 16),
  );
}
