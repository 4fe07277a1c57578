import { addDays, isDay, type Zone } from '@ledgerfold/calendar';
import { LedgerfoldError, quoted } from '@ledgerfold/core';

export function assertDays(...days: (string | undefined)[]): void {
  const wrong = days.find((day) => day !== undefined && !isDay(day));
  if (wrong === undefined) return;
  throw new LedgerfoldError({
    code: 'USAGE_BAD_DATE',
    reason: `${quoted(wrong)} is not a date`,
    remedy: 'Give a day of the calendar as YYYY-MM-DD, such as 2019-12-31.',
  });
}

/** The first instant after `day`. */
export function endOfDay(day: string, zone: Zone): number {
  return zone.startOfDay(addDays(day, 1));
}
