import { widenBounds } from './bounds';
import { POINT } from './bytes';
import {
  digitAt,
  eightsOf,
  firstHalves,
  hundreds,
  lastHalves,
  misfitsOf,
  myriads,
  nines,
  tens,
  zeros,
} from './digits';
import { rowCount } from './indexer';
import { TIMES } from './memory';
import { endOf, SIZE_CLASS_COUNT, sizeClassOf, spanOf, spanStride } from './spans';
import { lanesFrom, matches, pinned } from './vectors';

const LONGEST_FRACTION = 9;

/** How to read a time of one length. */
@unmanaged
class Reading {
  /** Its lanes, in a vector that ends where it ends. */
  lanes: v128;
  /** The milliseconds in its unit, or NaN where that length is declined. */
  unit: f64;
}

const READING_BYTES: usize = 32;
/** By size class. */
const READINGS = memory.data(i32(SIZE_CLASS_COUNT * READING_BYTES), 32);
readingFor(0).unit = NaN;
setEpochUnit(0, NaN);

export function setEpochUnit(length: usize, milliseconds: f64): void {
  const reading = readingFor(length + 1);
  reading.lanes = lanesFrom(16 - length);
  reading.unit = milliseconds;
}

/** @inline */
function readingFor(sizeClass: usize): Reading {
  return changetype<Reading>(READINGS + sizeClass * READING_BYTES);
}

/** Fills `TIMES` from `row` on, with NaN for all but whole epoch times. True if any is NaN. */
export function readWholeEpochs(row: u32): bool {
  const zero = zeros(),
    nine = nines(),
    ten = tens(),
    hundred = hundreds(),
    myriad = myriads();
  const halfWeight = pinned(f64x2.splat(1e8));
  const stride = spanStride;
  const last = spanOf(rowCount - 1);
  let total = f64x2.splat(0);
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  for (let a = spanOf(row), out = TIMES + row * 8; a <= last; a += 2 * stride, out += 16) {
    const b = min(a + stride, last);
    const readingA = sizeClassOf(a) * READING_BYTES;
    const readingB = sizeClassOf(b) * READING_BYTES;
    const digitsA = v128.and(
      i8x16.sub(v128.load(endOf(a) - 16), zero),
      v128.load(readingA, READINGS),
    );
    const digitsB = v128.and(
      i8x16.sub(v128.load(endOf(b) - 16), zero),
      v128.load(readingB, READINGS),
    );
    const eights = eightsOf(digitsA, digitsB, ten, hundred, myriad);
    const units = v128.load64_lane(
      readingB,
      v128.load64_zero(readingA, READINGS + 16),
      1,
      READINGS + 16,
    );
    // Each half is scaled by itself, since 16 digits can be more than a double holds exactly.
    const first = f64x2.mul(f64x2.mul(halfWeight, units), firstHalves(eights));
    const rest = f64x2.floor(f64x2.mul(units, lastHalves(eights)));
    const times = v128.or(f64x2.add(first, rest), misfitsOf(digitsA, digitsB, nine));
    v128.store(out, times);
    total = f64x2.add(total, times);
    least = f64x2.pmin(least, times);
    most = f64x2.pmax(most, times);
  }
  widenBounds(least, most);
  return v128.any_true(f64x2.ne(total, total));
}

/** Milliseconds from seconds with a fraction, or NaN. */
export function readFractionalEpoch(start: usize, end: usize): f64 {
  const point = start + ctz(matches(v128.load(start), i8x16.splat(POINT)));
  if (point >= min(end, start + 16) || readingFor(point - start + 1).unit !== 1000) return NaN;
  if (fractionEnd(point, end) !== end) return NaN;
  let seconds: u64 = 0;
  for (let at = start; at < point; at++) {
    if (digitAt(at) > 9) return NaN;
    seconds = seconds * 10 + digitAt(at);
  }
  return f64(seconds * 1000 + fractionMilliseconds(point, end));
}

/** Where the digits after `point` stop; `point` itself if there are none. @inline */
export function fractionEnd(point: usize, end: usize): usize {
  const limit = min(end, point + 1 + LONGEST_FRACTION);
  let at = point + 1;
  while (at < limit && digitAt(at) <= 9) at++;
  return at === point + 1 ? point : at;
}

/** @inline */
export function fractionMilliseconds(point: usize, end: usize): u32 {
  const tenths = digitAt(point + 1);
  const hundredths = point + 2 < end ? digitAt(point + 2) : 0;
  const thousandths = point + 3 < end ? digitAt(point + 3) : 0;
  return tenths * 100 + hundredths * 10 + thousandths;
}
