/*
 * Gives a date its instant. Where a form tolerates doubts, a time that is valid but could mean several
 * instants gets a stand-in, so that no result depends on a guess. Stand-ins lie early in 1985, where
 * they cannot be taken for stray times. They vary with the text only as far as a kernel needs.
 */
import {
  fromWallClock,
  isAbbreviation,
  offsetNamed,
  seasonalOffsetNamed,
  type LocalClock,
  type Offset,
} from './abbreviations.js';
import { fits, fitsSomeOrder, isName, midnightOf, orderOf, type WrittenDate } from './date.js';
import type { TimeForm } from './time-form.js';

export const FIRST_STAND_IN: number = Date.UTC(1985, 0);

const DAY_MS = 86_400_000;

/** Whether some of the times within these bounds may be stand-ins, which count up to 99 days. */
export function mayHoldStandIns(form: TimeForm, earliest: number, latest: number): boolean {
  return !!form.tolerates && latest >= FIRST_STAND_IN && earliest <= FIRST_STAND_IN + 100 * DAY_MS;
}

/** NaN unless the date is real, and has one meaning. */
export function instantOf(date: WrittenDate, form: TimeForm, zone: LocalClock): number {
  const wallClock = midnightOf(date, form.date) + date.timeOfDay;
  if (Number.isNaN(wallClock) || date.month?.isInDoubt) return NaN;
  return fromWallClock(wallClock, offsetOf(date, form, zone));
}

export function offsetOf(date: WrittenDate, form: TimeForm, zone: LocalClock): Offset {
  const { offset, abbreviation } = date;
  if (offset !== undefined) return offset;
  if (abbreviation !== undefined) {
    // An hour in summer makes no time a stray one, so this doubt needs no stand-in.
    const named = form.tolerates?.includes('names') ? offsetNamed : seasonalOffsetNamed;
    return named(abbreviation, zone.forAbbreviations ?? zone);
  }
  if (form.unknown?.includes('zone')) return NaN;
  return zone.name === 'UTC' ? 0 : zone.fromWallClock;
}

/** For a date that has no instant. NaN unless the form tolerates the cause. */
export function standInFor(date: WrittenDate, form: TimeForm): number {
  const { offset, abbreviation } = date;
  const hasBadZone = abbreviation ? !isAbbreviation(abbreviation) : Number.isNaN(offset);
  if (!form.tolerates || hasBadZone) return NaN;
  const isReal = form.tolerates.includes('order') ? fitsSomeOrder(date) : fits(date, form.date);
  const days = Number(date.parts[countingPartOf(date, form)].slice(-2));
  return isReal ? FIRST_STAND_IN + days * DAY_MS + date.timeOfDay : NaN;
}

/** A kernel counts the first three digits of such a number as milliseconds. */
export function standInForNumber(digits: string): number {
  return FIRST_STAND_IN + Number(digits.slice(0, 3).padEnd(3, '0'));
}

/** The part whose last two digits a kernel counts as days: the day, or else the last part. */
export function countingPartOf(date: WrittenDate, form: TimeForm): 0 | 1 | 2 {
  const day = orderOf(date, form.date)?.indexOf('d') as 0 | 1 | 2 | undefined;
  return day === undefined || isName(date.parts[day]) ? 2 : day;
}
