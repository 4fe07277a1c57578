import { addDays, utcDayOf, utcStartOf } from './days.js';
import type { Zone } from './zone.js';

export type Every = 'day' | 'month' | 'year';

/** The time from `start` (inclusive) to `end` (exclusive). */
export interface Period {
  readonly lastDay: string;
  readonly start: number;
  readonly end: number;
}

/** Returns the day, month or year that contains an instant in a time zone. */
export function periodAt(instant: number, every: Every, zone: Zone): Period {
  const day = zone.dayOf(instant);
  const lastDay = lastDayOfPeriod(day, every);
  return {
    lastDay,
    start: zone.startOfDay(firstDayOfPeriod(day, every)),
    end: zone.startOfDay(addDays(lastDay, 1)),
  };
}

export function lastDayOfPeriod(day: string, every: Every): string {
  if (every === 'day') return day;
  const date = new Date(utcStartOf(day));
  // Day 0 of a month is the last of the month before.
  return utcDayOf(date.setUTCMonth(every === 'month' ? date.getUTCMonth() + 1 : 12, 0));
}

function firstDayOfPeriod(day: string, every: Every): string {
  if (every === 'day') return day;
  const date = new Date(utcStartOf(day));
  return utcDayOf(date.setUTCMonth(every === 'month' ? date.getUTCMonth() : 0, 1));
}
