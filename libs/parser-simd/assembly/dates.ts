import { COLON, MINUS, PLUS, POINT, SLASH, SPACE } from './bytes';
import { areDigits, digitAt, digitsOf, pairsOf } from './digits';
import { fractionEnd, fractionMilliseconds } from './epochs';
import { meetMonth } from './months';
import { lanesFrom } from './vectors';

/** As `DATE_ORDERS` in the host. */
const enum Order {
  None,
  YearFirst,
  DayFirst,
  MonthFirst,
}

/** For each order, the places of `YYYYMMDDhhmm` and then of the four marks between them. */
const PLACES = memory.data<u8>(
  [
    0, 1, 2, 3, 5, 6, 8, 9, 11, 12, 14, 15, 4, 7, 10, 13, 6, 7, 8, 9, 3, 4, 0, 1, 11, 12, 14, 15, 2,
    5, 10, 13, 6, 7, 8, 9, 0, 1, 3, 4, 11, 12, 14, 15, 2, 5, 10, 13,
  ],
  16,
);

const DATE_LENGTH: usize = 10;
const DATE_AND_MINUTES_LENGTH: usize = 16;
const T: u8 = 0x54;
const Z: u8 = 0x5a;
/** ` UTC`, as a little-endian word. */
const SPACE_UTC: u32 = 0x43545520;
const MINUTE: f64 = 60_000;

let order = Order.None;
/** Where the zone of the last date that was read begins: at its end, if it names none. */
export let zoneStart: usize = 0;

export function setDateOrder(dateOrder: Order): void {
  order = dateOrder;
}

/** @inline */
export function datePlaces(): v128 {
  return v128.load(PLACES + (order - 1) * 16);
}

/** Milliseconds from a date and maybe a time, or NaN. */
export function readDate(start: usize, end: usize): f64 {
  const length = end - start;
  const hasTime = length >= DATE_AND_MINUTES_LENGTH;
  if (order === Order.None || (!hasTime && length !== DATE_LENGTH)) return NaN;

  const text = i8x16.swizzle(v128.load(start), datePlaces());
  const digits = digitsOf(text, v128.not(lanesFrom(hasTime ? 12 : 8)));
  if (!areDigits(digits) || !areMarks(i32x4.extract_lane(text, 3), hasTime)) return NaN;

  const pairs = pairsOf(digits, i16x8.splat(10 * 256 + 1));
  const least = i16x8(10, 0, 1, 1, 0, 0, 0, 0);
  const most = i16x8(99, 99, 12, 31, 23, 59, 0, 0);
  if (v128.any_true(v128.or(i16x8.lt_s(pairs, least), i16x8.gt_s(pairs, most)))) return NaN;

  const year = u32(i16x8.extract_lane_u(pairs, 0)) * 100 + i16x8.extract_lane_u(pairs, 1);
  const month = meetMonth(year, i16x8.extract_lane_u(pairs, 2));
  const dayOfMonth = u32(i16x8.extract_lane_u(pairs, 3));
  if (dayOfMonth > month.days) return NaN;
  const day = f64(month.firstDay + i32(dayOfMonth) - 1);
  const minutes = u32(i16x8.extract_lane_u(pairs, 4)) * 60 + i16x8.extract_lane_u(pairs, 5);
  const rest = readSecondsAndZone(hasTime ? start + DATE_AND_MINUTES_LENGTH : end, end);
  return (day * 24 * 60 + f64(minutes)) * MINUTE + rest;
}

/**
 * `marks` holds, lowest byte first: the date's two, the one before the time, and its colon.
 * @inline
 */
function areMarks(marks: u32, hasTime: bool): bool {
  const mark = u8(marks);
  const isKnown =
    mark === MINUS || (order !== Order.YearFirst && (mark === SLASH || mark === POINT));
  if (!isKnown || u8(marks >> 8) !== mark) return false;
  const beforeTime = u8(marks >> 16);
  return !hasTime || ((beforeTime === T || beforeTime === SPACE) && u8(marks >> 24) === COLON);
}

/** The milliseconds that `[:SS[.fraction]][zone]` adds, or NaN. @inline */
function readSecondsAndZone(at: usize, end: usize): f64 {
  let milliseconds: u32 = 0;
  if (at + 3 <= end && load<u8>(at) === COLON) {
    const seconds = twoDigitsAt(at + 1);
    if (seconds > 59) return NaN;
    milliseconds = seconds * 1000;
    at += 3;
    if (at < end && load<u8>(at) === POINT) {
      const point = at;
      at = fractionEnd(point, end);
      milliseconds += fractionMilliseconds(point, at);
    }
  }
  zoneStart = at;
  return f64(milliseconds) - readOffset(at, end - at);
}

/** How many milliseconds a zone is ahead of UTC, or NaN. @inline */
export function readOffset(at: usize, length: usize): f64 {
  const first = load<u8>(at);
  if (length === 0 || (length === 1 && first === Z)) return 0;
  if (length === 4 && load<u32>(at) === SPACE_UTC) return 0;
  if (length !== 6 || (first !== PLUS && first !== MINUS) || load<u8>(at + 3) !== COLON) return NaN;
  const hours = twoDigitsAt(at + 1);
  const minutes = twoDigitsAt(at + 4);
  if (hours > 23 || minutes > 59) return NaN;
  return f64(hours * 60 + minutes) * (first === PLUS ? MINUTE : -MINUTE);
}

/** Their value, or more than 99. @inline */
function twoDigitsAt(address: usize): u32 {
  const tens = digitAt(address);
  const ones = digitAt(address + 1);
  return max(tens, ones) > 9 ? 100 : tens * 10 + ones;
}
