/*
 * A file's dates nearly all look alike. So one is read with care, and serves as a pattern: which
 * bytes are digits, and what the others are. The rows after it need only fit that pattern, in a
 * month that has been met, which takes a fraction of the time.
 */
import { setTime, widenBounds } from './bounds';
import { ZERO } from './bytes';
import { datePlaces, readDate, readOffset, zoneStart } from './dates';
import { nines, pairsOf, tens, zeros } from './digits';
import { rowCount } from './indexer';
import { MONTH_PLACES, TIMES, ZONELESS } from './memory';
import { monthAt } from './months';
import { endOf, spanOf, spanStride, startOf } from './spans';
import { lanesFrom, pinned } from './vectors';

/** A pattern is two vectors: the head up to the minutes, and the tail from the seconds on. */
const LONGEST_PATTERN: usize = 32;
const MINUTES_A_DAY: u32 = 24 * 60;
const DAY: f64 = 86_400_000;

/** Reads the chosen spans from `row` on while they are dates. Gives the row that it stops at. */
export function readDates(row: u32): u32 {
  while (row < rowCount) {
    const start = startOf(spanOf(row));
    const end = endOf(spanOf(row));
    const time = readDate(start, end);
    if (isNaN(time)) break;
    setTime(row, time);
    const next = end - start > LONGEST_PATTERN ? row + 1 : readAlike(row + 1, start, end - start);
    if (zoneStart === end) memory.fill(ZONELESS + row, 1, next - row);
    row = next;
  }
  return row;
}

/** Goes on from `row` while each date is like `example`, which `readDate` has just read. */
function readAlike(row: u32, example: usize, length: usize): u32 {
  const digitsEnd = zoneStart - example;
  const offset = readOffset(zoneStart, length - digitsEnd);
  const headDigits = digitLanes(example, digitsEnd);
  const tailDigits = digitLanes(example + 16, digitsEnd - 16);
  const headBase = baseOf(example, headDigits);
  const tailBase = baseOf(example + 16, tailDigits);
  const headLimits = limitsOf(headDigits, 14, length);
  const tailLimits = limitsOf(tailDigits, 1, length - 16);
  // As pairs: century, year, month, none, day, none, hour, minute. Then second, tenths, the rest.
  const headPlaces = placesAmong(
    headDigits,
    i8x16.shuffle(
      datePlaces(),
      i8x16.splat(-1),
      0,
      1,
      2,
      3,
      4,
      5,
      16,
      16,
      6,
      7,
      16,
      16,
      8,
      9,
      10,
      11,
    ),
  );
  const tailPlaces = placesAmong(
    tailDigits,
    i8x16(1, 2, -1, 4, 5, 6, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1),
  );
  const headWeights = pinned(i16x8(100 * MONTH_PLACES, MONTH_PLACES, 1, 0, 1, 0, 60, 1));
  const tailWeights = pinned(i16x8(1000, 100, 1, 0, 0, 0, 0, 0));
  const ten = tens();

  const stride = spanStride;
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  for (let rows = rowCount, span = spanOf(row); row < rows; row++, span += stride) {
    const start = startOf(span);
    const head = i8x16.sub(v128.load(start), headBase);
    const tail = i8x16.sub(v128.load(start, 16), tailBase);
    const excess = v128.or(i8x16.sub_sat_u(head, headLimits), i8x16.sub_sat_u(tail, tailLimits));
    if (endOf(span) - start !== length || v128.any_true(excess)) break;

    const date = i32x4.dot_i16x8_s(pairsOf(i8x16.swizzle(head, headPlaces), ten), headWeights);
    const rest = i32x4.dot_i16x8_s(pairsOf(i8x16.swizzle(tail, tailPlaces), ten), tailWeights);
    const monthOfYear = u32(i32x4.extract_lane(date, 1));
    const daysBefore = u32(i32x4.extract_lane(date, 2) - 1);
    const minutes = u32(i32x4.extract_lane(date, 3));
    if (monthOfYear > 12 || minutes >= MINUTES_A_DAY) break;
    const month = monthAt(i32x4.extract_lane(date, 0) + monthOfYear);
    if (daysBefore >= month.days) break;

    const milliseconds =
      minutes * 60_000 + i32x4.extract_lane(rest, 0) + i32x4.extract_lane(rest, 1);
    const time = f64(month.firstDay + i32(daysBefore)) * DAY + (f64(i32(milliseconds)) - offset);
    store<f64>(row * 8, time, TIMES);
    least = f64x2.pmin(least, f64x2.splat(time));
    most = f64x2.pmax(most, f64x2.splat(time));
  }
  widenBounds(least, most);
  return row;
}

/** The digits among the first `length` bytes. Those of a zone come later, and must not vary. @inline */
function digitLanes(address: usize, length: isize): v128 {
  const areDigits = i8x16.le_u(i8x16.sub(v128.load(address), zeros()), nines());
  return v128.andnot(areDigits, lanesFrom(length));
}

/** Less this, a digit leaves its value, and any other byte of the pattern leaves 0. @inline */
function baseOf(address: usize, digits: v128): v128 {
  return pinned(v128.bitselect(i8x16.splat(ZERO), v128.load(address), digits));
}

/** The most that may be left in each lane. `sixties` holds the tens of minutes or seconds. @inline */
function limitsOf(digits: v128, sixties: isize, length: isize): v128 {
  const lane = v128.xor(lanesFrom(sixties), lanesFrom(sixties + 1));
  const greatest = v128.bitselect(i8x16.splat(5), nines(), lane);
  return pinned(v128.or(v128.and(greatest, digits), lanesFrom(length)));
}

/** A place that holds no digit in this pattern is put out of range, and so reads as 0. @inline */
function placesAmong(digits: v128, places: v128): v128 {
  return pinned(v128.or(places, v128.not(i8x16.swizzle(digits, places))));
}
