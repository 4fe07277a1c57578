import { MONTH_PLACES, MONTHS } from './memory';

const DAYS_BEFORE_MONTH = memory.data<u16>([
  0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365,
]);
const DAYS_FROM_YEAR_1_TO_1970 = 719_162;

@unmanaged
export class Month {
  /** Counted from 1970. */
  firstDay: i32;
  /** 0 until it has been met. */
  days: u32;
}

/** @inline */
export function monthAt(place: usize): Month {
  return changetype<Month>(MONTHS + place * offsetof<Month>());
}

export function meetMonth(year: u32, monthOfYear: u32): Month {
  const month = monthAt(year * u32(MONTH_PLACES) + monthOfYear);
  if (month.days > 0) return month;
  const leapDay = u32(year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0));
  const start =
    load<u16>(DAYS_BEFORE_MONTH + monthOfYear * 2 - 2) + (monthOfYear > 2 ? leapDay : 0);
  const end = load<u16>(DAYS_BEFORE_MONTH + monthOfYear * 2) + (monthOfYear > 1 ? leapDay : 0);
  const years = year - 1;
  const yearStart = years * 365 + years / 4 - years / 100 + years / 400;
  month.firstDay = i32(yearStart + start) - DAYS_FROM_YEAR_1_TO_1970;
  month.days = end - start;
  return month;
}
