export const DAY_MS: number = 86_400_000;

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_IN_400_YEARS = 146_097;

/** The start of a date in UTC, or NaN unless it is a real date of the years 1 to 9999. */
export function utcMidnight(year: number, month: number, day: number): number {
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 && isLeapYear ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0);
  if (!(year >= 1 && year <= 9999 && day >= 1 && day <= days)) return NaN;
  // Date.UTC reads years below 100 as 19xx, so shift by the calendar's 400-year cycle.
  return Date.UTC(year + 400, month - 1, day) - DAYS_IN_400_YEARS * DAY_MS;
}

/** Whether `text` is a real date, written `YYYY-MM-DD`. */
export function isDay(text: string): boolean {
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text) ?? [];
  return !Number.isNaN(utcMidnight(Number(year), Number(month), Number(day)));
}

export function addDays(day: string, count: number): string {
  return utcDayOf(utcStartOf(day) + count * DAY_MS);
}

/** Caches the last month formatted: days mostly come in order, and `Date` is slow with text. */
let month = { prefix: '1970-01-', start: 0, end: 31 * DAY_MS };

const DAY_NUMBERS = Array.from({ length: 31 }, (_, day) => String(day + 1).padStart(2, '0'));

export function utcStartOf(day: string): number {
  const nth = day.startsWith(month.prefix)
    ? DAY_NUMBERS.indexOf(day.slice(month.prefix.length))
    : -1;
  return nth < 0 ? Date.parse(`${day}T00:00:00Z`) : month.start + nth * DAY_MS;
}

export function utcDayOf(instant: number): string {
  if (!(instant >= month.start && instant < month.end)) {
    const date = new Date(instant);
    const prefix = date.toISOString().slice(0, -'01T00:00:00.000Z'.length);
    date.setUTCHours(0, 0, 0, 0);
    month = { prefix, start: date.setUTCDate(1), end: date.setUTCMonth(date.getUTCMonth() + 1) };
  }
  return month.prefix + DAY_NUMBERS[Math.floor((instant - month.start) / DAY_MS)]!;
}
