/* Describes a time to a kernel, which then gives all times like it the value that `timeReader` does. */
import type { TimePattern } from '@ledgerfold/core';
import type { LocalClock, Offset } from './abbreviations.js';
import { cellText } from './cell-text.js';
import { isName, midnightOf, type WrittenDate } from './date.js';
import { EXPONENT_OF, MOST_DIGITS, unitOf } from './epoch.js';
import { countingPartOf, FIRST_STAND_IN, instantOf, offsetOf, standInFor } from './instant.js';
import { parseDate } from './parse-date.js';
import type { TimeForm } from './time-form.js';
import { LONGEST_TIME } from './time.js';

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

/** No zone changes its clocks twice within this. */
const STEADY_MS = 3 * DAY_MS;

/** Any count of seconds with this many digits lies before the year 9999. */
const MAX_EPOCH_DIGITS = 11;
const PLAIN_EPOCH = /^(\d+)(?:[.,](\d*))?$/;

export function timePatternOf(
  field: string,
  form: TimeForm,
  zone: LocalClock,
): TimePattern | undefined {
  const text = cellText(field);
  if (text.length > LONGEST_TIME) return undefined;
  if (PLAIN_EPOCH.test(text) && !form.date?.compact) return epochPattern(text, form);
  const date = parseDate(text, form);
  return date && datePattern(date, form, zone);
}

function epochPattern(text: string, form: TimeForm): TimePattern | undefined {
  const [, whole = '', fraction = ''] = PLAIN_EPOCH.exec(text) ?? [];
  if (form.unknown?.includes('numbers') && whole.length <= MOST_DIGITS) {
    return { digits: 'f'.repeat(whole.length + fraction.length), origin: FIRST_STAND_IN };
  }
  const unit = unitOf(whole.length, form);
  if (!unit) return undefined;
  const seconds = whole.length + EXPONENT_OF[unit] - EXPONENT_OF.seconds;
  if (seconds < 1 || seconds > MAX_EPOCH_DIGITS) return undefined;
  return { digits: 'e'.repeat(seconds).padEnd(whole.length + fraction.length, 'f'), origin: 0 };
}

function datePattern(date: WrittenDate, form: TimeForm, zone: LocalClock): TimePattern {
  const counting = countingPartOf(date, form);
  const digits = rolesOfDigits(date, counting);
  const isTwelveHour = date.clock.half !== undefined;
  const noon = date.clock.half === 'pm' ? 12 * HOUR_MS : 0;
  const written = date.parts[counting];
  const on = (day: number, timeOfDay = 0): WrittenDate => {
    const parts: [string, string, string] = [...date.parts];
    parts[counting] = written.slice(0, -2) + String(day).padStart(Math.min(written.length, 2), '0');
    return { ...date, parts, timeOfDay };
  };

  const first = instantOf(on(1), form, zone);
  if (Number.isNaN(first)) {
    let lastDay = 0;
    while (lastDay < 99 && !Number.isNaN(standInFor(on(lastDay + 1), form))) lastDay++;
    return { digits, origin: standInFor(on(1), form) + noon, lastDay, isTwelveHour };
  }
  let lastDay = 31;
  while (Number.isNaN(instantOf(on(lastDay, DAY_MS - 1), form, zone))) lastDay--;
  const start = midnightOf(on(1), form.date);
  const { shift, change } = shiftsOfMonth(offsetOf(date, form, zone), start, lastDay);
  return { digits, origin: start + noon + shift, lastDay, isTwelveHour, change };
}

function rolesOfDigits({ parts, clock, isYearAfterClock }: WrittenDate, counting: number): string {
  const ofPart = (nth: 0 | 1 | 2): string =>
    isName(parts[nth]) ? '' : (nth === counting ? '..dd' : '....').slice(-parts[nth].length);
  const { hours = '', minutes = '', seconds = '', fraction = '' } = clock;
  return (
    ofPart(0) +
    ofPart(1) +
    (isYearAfterClock ? '' : ofPart(2)) +
    'h'.repeat(hours.length) +
    'm'.repeat(minutes.length) +
    's'.repeat(seconds.length) +
    'f'.repeat(fraction.length)
  );
}

/** What to add to the wall-clock times of a month to get instants. NaN if it changes twice. */
interface Shifts {
  readonly shift: number;
  readonly change?: TimePattern['change'];
}

/** By the start of the month. A month has a pattern for each weekday and each way to write its times. */
const knownShifts = new WeakMap<LocalClock['fromWallClock'], Map<number, Shifts>>();

function shiftsOfMonth(offset: Offset, start: number, days: number): Shifts {
  if (typeof offset === 'number') return { shift: -offset };
  const known = knownShifts.get(offset) ?? knownShifts.set(offset, new Map()).get(offset)!;
  if (!known.has(start)) known.set(start, shiftsWithin(offset, start, start + days * DAY_MS));
  return known.get(start)!;
}

function shiftsWithin(
  fromWallClock: LocalClock['fromWallClock'],
  start: number,
  end: number,
): Shifts {
  const shiftAt = (wallClock: number): number => fromWallClock(wallClock) - wallClock;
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
