/* Describes a time to a kernel, which then gives all times like it the value that `timeReader` does. */
import type { Zone } from '@ledgerfold/calendar';
import type { TimePattern } from '@ledgerfold/core';
import { cellText } from './cell-text.js';
import { midnightOf, orderOf, parseDate, type WrittenDate } from './date.js';
import { EXPONENT_OF, unitOf } from './epoch.js';
import { LONGEST_TIME, type TimeForm } from './time.js';

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

/** No zone changes its clocks twice within this. */
const STEADY_MS = 3 * DAY_MS;

/** Any count of seconds with this many digits lies before the year 9999. */
const MAX_EPOCH_DIGITS = 11;
const PLAIN_EPOCH = /^(\d+)(?:[.,](\d*))?$/;

export function timePatternOf(field: string, form: TimeForm, zone: Zone): TimePattern | undefined {
  const text = cellText(field);
  if (text.length > LONGEST_TIME) return undefined;
  if (PLAIN_EPOCH.test(text) && !form.date?.compact) return epochPattern(text, form);
  const date = parseDate(text, form.date);
  return date && datePattern(date, form, zone);
}

function epochPattern(text: string, form: TimeForm): TimePattern | undefined {
  const [, whole, fraction = ''] = PLAIN_EPOCH.exec(text) ?? [];
  const unit = whole && unitOf(whole.length, form);
  if (!unit) return undefined;
  const seconds = whole.length + EXPONENT_OF[unit] - EXPONENT_OF.seconds;
  if (seconds < 1 || seconds > MAX_EPOCH_DIGITS) return undefined;
  return { digits: 'e'.repeat(seconds).padEnd(whole.length + fraction.length, 'f'), origin: 0 };
}

function datePattern(date: WrittenDate, form: TimeForm, zone: Zone): TimePattern | undefined {
  const dayPart = orderOf(date, form.date)?.indexOf('d');
  if (dayPart === undefined || !/^\d\d?$/.test(date.parts[dayPart]!)) return undefined;
  const [hours = '', minutes = '', seconds = '', fraction = '', halfOfDay] = date.clock;
  const digits = [
    ...date.parts.map((part, nth) =>
      part.replace(/\D/g, '').replace(/\d/g, nth === dayPart ? 'd' : '.'),
    ),
    'h'.repeat(hours.length),
    'm'.repeat(minutes.length),
    's'.repeat(seconds.length),
    'f'.repeat(fraction.length),
  ].join('');

  const midnightOn = (day: number): number =>
    midnightOf({ parts: date.parts.with(dayPart, String(day)) }, form.date);
  const lastDay = [31, 30, 29, 28].find((day) => !Number.isNaN(midnightOn(day)));
  if (lastDay === undefined) return { digits, origin: NaN };
  const start = midnightOn(1);
  const { shift, change } =
    date.offset === undefined && zone.name !== 'UTC'
      ? shiftsWithin(zone, start, start + lastDay * DAY_MS)
      : { shift: -(date.offset ?? 0) };
  const noon = halfOfDay?.toLowerCase() === 'p' ? 12 * HOUR_MS : 0;
  return {
    digits,
    origin: start + noon + shift,
    lastDay,
    isTwelveHour: Boolean(halfOfDay),
    change,
  };
}

/** What to add to the wall-clock times of a month to get instants. NaN if it changes twice. */
function shiftsWithin(
  zone: Zone,
  start: number,
  end: number,
): { shift: number; change?: TimePattern['change'] } {
  const shiftAt = (wallClock: number): number => zone.fromWallClock(wallClock) - wallClock;
  const shift = shiftAt(start);
  let change: TimePattern['change'];
  for (let from = start; from < end - 1; from += STEADY_MS) {
    let [early, late] = [from, Math.min(from + STEADY_MS, end - 1)];
    const by = shiftAt(late) - shiftAt(early);
    if (by === 0) continue;
    if (change) return { shift: NaN };
    while (late - early > 1) {
      const middle = Math.floor((early + late) / 2);
      if (shiftAt(middle) === shift) early = middle;
      else late = middle;
    }
    change = { at: late + shift, by };
  }
  // A month with no change still has a kernel get ready for one that has.
  return { shift, change: change ?? { at: 0, by: 0 } };
}
