import { decline } from './declined';
import { eightsOf, firstHalves, hundreds, lastHalves, myriads, nines, tens, zeros } from './digits';
import { rowCount } from './indexer';
import { LIMBS, ROW_CAPACITY } from './memory';
import { MIDDLE_DECIMALS, MIDDLE_WHOLES } from './short-amounts';
import { endOf, firstSpan, spanStride, startOf } from './spans';
import { lanesFrom, matches, pinned } from './vectors';

const LIMB_DIGITS: isize = 15;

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
  const markLanes: u32 = mark === 0 ? 0 : u32.MAX_VALUE;
  const besideMark = pinned(i8x16(-1, -1, -1, -1, -1, -1, -1, 0, -1, -1, -1, -1, -1, -1, -1, -1));
  const weights = pinned(f64x2(1e7, 1e8));
  const stride = spanStride;
  const rows = rowCount;
  let hasHigh = false;
  let lowDigits = i8x16.splat(0);
  memory.fill(LOW, 0, rows * 8);
  memory.fill(HIGH, 0, rows * 8);

  for (let at: usize = 0, span = firstSpan; at < rows * 8; at += 8, span += stride) {
    if (!isNaN(load<f64>(at, MIDDLE))) continue;
    const start = startOf(span);
    const length = isize(endOf(span) - start);
    const places = matches(v128.load(start), marks) | (matches(v128.load(start, 16), marks) << 16);
    const wholes = min<isize>(ctz(places & markLanes), length);
    const extraWholes = wholes - MIDDLE_WHOLES;
    const extraDecimals = length - wholes - 1 - MIDDLE_DECIMALS;
    if (max(extraWholes, extraDecimals) > LIMB_DIGITS || (wholes === 0 && length < 2)) {
      decline(at / 8);
      continue;
    }

    // The middle vector has the mark in lane 7. The low one begins with the middle's last digit.
    const first = start + extraWholes;
    const middleLanes = v128.andnot(lanesFrom(-extraWholes), lanesFrom(16 + extraDecimals));
    const lowLanes = v128.andnot(lanesFrom(1), lanesFrom(1 + extraDecimals));
    const middle = v128.and(i8x16.sub(v128.load(first), zero), v128.and(middleLanes, besideMark));
    const low = v128.and(i8x16.sub(v128.load(first, 15), zero), lowLanes);
    const sign = f64x2.convert_low_i32x4_s(v128.load32_splat(signs + at / 2));
    const eights = eightsOf(middle, low, ten, hundred, myriad);
    const limbs = f64x2.mul(
      sign,
      f64x2.add(f64x2.mul(firstHalves(eights), weights), lastHalves(eights)),
    );
    v128.store64_lane(at, limbs, 0, MIDDLE);
    v128.store64_lane(at, limbs, 1, LOW);
    lowDigits = v128.or(lowDigits, low);
    let greatest = i8x16.max_u(middle, low);

    if (extraWholes > 0) {
      const high = v128.and(i8x16.sub(v128.load(first - 16), zero), lanesFrom(16 - extraWholes));
      const halves = eightsOf(high, high, ten, hundred, myriad);
      const size = f64(i32x4.extract_lane(halves, 0)) * 1e8 + f64(i32x4.extract_lane(halves, 1));
      store<f64>(at, f64x2.extract_lane(sign, 0) * size, HIGH);
      greatest = i8x16.max_u(greatest, high);
      hasHigh = true;
    }
    if (v128.any_true(i8x16.sub_sat_u(greatest, nine))) decline(at / 8);
  }
  return 1 | (u32(hasHigh) << 1) | (u32(v128.any_true(lowDigits)) << 2);
}
