/* Writes dates and times as ISO 8601 text. A spreadsheet has no zones, so all arithmetic is in UTC. */

/** What a number format shows. An elapsed time has hours past 24, as in `[h]:mm`. */
export type TimeFormat = 'date' | 'datetime' | 'time' | 'elapsed';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const DAY_ZERO_1900 = Date.UTC(1899, 11, 30);
const DAY_ZERO_1904 = Date.UTC(1904, 0, 1);
const YEAR_10000 = Date.UTC(10_000, 0, 1);

/** Excel counts a 29 February 1900, which never was, so each earlier day has a number one too low. */
const FALSE_LEAP_DAY = 60;

const ISO = /^(\d{4}-\d\d-\d\d)?(?:(?:^|T)(\d\d):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)?Z?$/;

/** Writes a count of days. Returns `undefined` for one that a spreadsheet cannot show as a date. */
export function serialText(
  serial: number,
  format: TimeFormat,
  isFrom1904: boolean,
): string | undefined {
  // Spreadsheets show milliseconds at most. Anything finer is an error of floating point.
  const time = Math.round(serial * DAY);
  const dayZero = isFrom1904 ? DAY_ZERO_1904 : DAY_ZERO_1900;
  if (dayZero + Math.abs(time) >= YEAR_10000) return undefined;
  if (format === 'elapsed') return `${time < 0 ? '-' : ''}${clockText(Math.abs(time))}`;
  if (time < 0) return undefined;
  if (serial < 1 && (format === 'time' || !isFrom1904)) return clockText(time % DAY);

  const day = Math.floor(time / DAY);
  if (isFrom1904 || day > FALSE_LEAP_DAY)
    return withClock(dayText(dayZero + time), time % DAY, format);
  const date = day === FALSE_LEAP_DAY ? '1900-02-29' : dayText(dayZero + time + DAY);
  return withClock(date, time % DAY, format);
}

/** Writes a date that is stored as text, as the same date would be written from a count of days. */
export function isoText(stored: string, format: TimeFormat = 'date'): string {
  const [, date, hours, minutes = 0, seconds = 0] = ISO.exec(stored) ?? [];
  if (!date && !hours) return stored;
  const clock =
    Number(hours ?? 0) * HOUR + Number(minutes) * MINUTE + Math.round(Number(seconds) * SECOND);
  // Some writers put a time of day on the day before the first.
  if (!date || date === '1899-12-30' || date === '1899-12-31') return clockText(clock % DAY);
  if (clock < DAY) return withClock(date, clock, format);
  const time = Date.parse(date) + clock;
  return time < YEAR_10000 ? withClock(dayText(time), clock % DAY, format) : stored;
}

/** A time that the format hides is still written, since it decides the day in another zone. */
function withClock(date: string, clock: number, format: TimeFormat): string {
  return clock === 0 && format === 'date' ? date : `${date}T${clockText(clock)}`;
}

function dayText(time: number): string {
  const date = new Date(time);
  return `${padded(date.getUTCFullYear(), 4)}-${padded(date.getUTCMonth() + 1)}-${padded(date.getUTCDate())}`;
}

function clockText(time: number): string {
  const text = `${padded(time / HOUR)}:${padded((time % HOUR) / MINUTE)}:${padded((time % MINUTE) / SECOND)}`;
  return time % SECOND === 0 ? text : `${text}.${padded(time % SECOND, 3)}`;
}

function padded(value: number, digits = 2): string {
  return String(Math.floor(value)).padStart(digits, '0');
}
