import { decline } from './declined';
import {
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
import { LIMBS, ROW_CAPACITY } from './memory';
import { MIDDLE_DECIMALS, MIDDLE_WHOLES } from './short-amounts';
import { endOf, firstSpan, spanStride, startOf } from './spans';
import { lanesFrom, matches64, pinned } from './vectors';

const LIMB_DIGITS: isize = 15;
const LONGEST_AMOUNT: usize = 3 * LIMB_DIGITS + 1;

/* In the order of `LIMB_SCALES` in the host. */
const MIDDLE = LIMBS;
const HIGH = MIDDLE + ROW_CAPACITY * 8;
const LOW = HIGH + ROW_CAPACITY * 8;

/** Reads or declines each amount whose middle limb is NaN. Gives a bit for each limb in use. */
export function readLongAmounts(mark: u8, signs: usize): u32 {
  const zero = zeros(),
    nine = nines(),
    ten = tens(),
    hundred = hundreds(),
    myriad = myriads();
  const marks = pinned(i8x16.splat(mark));
  const markLane = pinned(i8x16(0, 0, 0, 0, 0, 0, 0, -1, 0, 0, 0, 0, 0, 0, 0, 0));
  const outerWeights = pinned(f64x2.splat(1e8));
  const stride = spanStride;
  const rows = rowCount;
  memory.fill(HIGH, 0, rows * 8);
  memory.fill(LOW, 0, rows * 8);
  let outerDigits = f64x2.splat(0);

  for (let row: u32 = 0, span = firstSpan; row < rows; row++, span += stride) {
    if (!isNaN(load<f64>(row * 8, MIDDLE))) continue;
    const start = startOf(span);
    const length = min(endOf(span) - start, LONGEST_AMOUNT + 1);
    const places = mark === 0 ? 0 : matches64(start, marks);
    const wholes = isize(ctz(places | (u64(1) << u64(length))));
    const decimals = isize(length) - wholes - 1;
    const extraWholes = wholes - MIDDLE_WHOLES;
    const extraDecimals = decimals - MIDDLE_DECIMALS;
    // A short amount comes here only if it is no number.
    if (usize(max(extraWholes, extraDecimals) - 1) >= usize(LIMB_DIGITS)) {
      decline(row);
      continue;
    }

    // The middle vector has the mark in lane 7. The low one begins with the middle's last digit.
    const at = start + extraWholes;
    const middleLanes = v128.andnot(
      lanesFrom(-extraWholes),
      v128.or(markLane, lanesFrom(16 + extraDecimals)),
    );
    const middle = v128.and(i8x16.sub(v128.load(at), zero), middleLanes);
    const high = v128.and(i8x16.sub(v128.load(at - 16), zero), lanesFrom(16 - extraWholes));
    const low = v128.and(
      i8x16.sub(v128.load(at + 15), zero),
      v128.andnot(lanesFrom(1), lanesFrom(1 + extraDecimals)),
    );
    if (v128.any_true(misfitsOf(middle, i8x16.max_u(high, low), nine))) decline(row);

    const sign = f64(load<i32>(signs + row * 4));
    const inner = eightsOf(middle, middle, ten, hundred, myriad);
    const size = f64(i32x4.extract_lane(inner, 0)) * 1e7 + f64(i32x4.extract_lane(inner, 1));
    const outer = eightsOf(high, low, ten, hundred, myriad);
    const outerSizes = f64x2.add(f64x2.mul(firstHalves(outer), outerWeights), lastHalves(outer));
    store<f64>(row * 8, sign * size, MIDDLE);
    store<f64>(row * 8, sign * f64x2.extract_lane(outerSizes, 0), HIGH);
    store<f64>(row * 8, sign * f64x2.extract_lane(outerSizes, 1), LOW);
    outerDigits = v128.or(outerDigits, outerSizes);
  }
  return 1 | (i64x2.bitmask(i64x2.ne(outerDigits, i64x2.splat(0))) << 1);
}
