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
import { endOf, firstSpan, spanOf, spanStride, startOf } from './spans';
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

/** The last length and the last place stand for all beyond them. */
const LENGTHS: usize = 18;
const PLACES: usize = 17;
const READINGS = memory.data(i32(LENGTHS * PLACES * offsetof<Reading>()), 32);

for (let length: usize = 0; length < LENGTHS; length++) {
  for (let place: usize = 0; place < PLACES; place++) prepare(length, place);
}

function prepare(length: usize, place: usize): void {
  const reading = changetype<usize>(readingFor(length, place));
  const wholes = isize(min(place, length));
  const decimals = max<isize>(length - wholes - 1, 0);
  const fits = wholes <= MIDDLE_WHOLES && decimals <= MIDDLE_DECIMALS && wholes + decimals > 0;
  for (let digit: isize = 0; digit < 16; digit++) {
    const lane = wholes + digit - (digit < 8 ? 8 : 7);
    const isPresent = fits && lane >= 0 && lane < isize(length);
    store<u8>(reading + digit, isPresent ? lane : 0xff, offsetof<Reading>('lanes'));
    store<u8>(reading + digit, isPresent || !fits ? ZERO : 0, offsetof<Reading>('zeros'));
  }
}

/** @inline */
function readingFor(length: usize, place: usize): Reading {
  return changetype<Reading>(
    READINGS + (min(length, LENGTHS - 1) * PLACES + place) * offsetof<Reading>(),
  );
}

/** Fills the middle limb from the chosen spans, with NaN for all that need more. True if any do. */
export function readShortAmounts(mark: u8, signs: usize): bool {
  const nine = nines(),
    ten = tens(),
    hundred = hundreds(),
    myriad = myriads();
  const wholeWeight = pinned(f64x2.splat(1e8));
  const marks = pinned(i8x16.splat(mark));
  const markLanes = mark === 0 ? 0 : 0xffff;
  const stride = spanStride;
  const last = spanOf(rowCount - 1);
  let anyMisfits = i64x2.splat(0);
  for (let a = firstSpan, row: usize = 0; a <= last; a += 2 * stride, row += 8) {
    const digitsA = placedDigits(a, marks, markLanes);
    const digitsB = placedDigits(min(a + stride, last), marks, markLanes);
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
function placedDigits(span: usize, marks: v128, markLanes: u32): v128 {
  const start = startOf(span);
  const text = v128.load(start);
  const reading = readingFor(
    endOf(span) - start,
    ctz((matches(text, marks) & markLanes) | (1 << 16)),
  );
  return i8x16.sub(i8x16.swizzle(text, reading.lanes), reading.zeros);
}
