import { addDays, utcDayOf, utcStartOf } from './days.js';
import type { Zone } from './zone.js';

export type Every = 'day' | 'month' | 'year';

/** The instants from `start` up to, and without, `end`. */
export interface Period {
  readonly lastDay: string;
  readonly start: number;
  readonly end: number;
}

/** The day, month or year of a zone that holds an instant. */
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
