import type { Day, PriceDay } from './price-source.js';

export const SECONDS_PER_HOUR = 3600;
export const SECONDS_PER_DAY = 24 * SECONDS_PER_HOUR;

export const FRESH_FOR_DAYS = 7;

function today(): Day {
  return new Date(Date.now()).toISOString().slice(0, 10);
}

export function dayOf(day: PriceDay): Day {
  return day === 'now' ? today() : day;
}

/** The Unix time at which a UTC day begins. */
export function startOf(day: Day): number {
  return Date.parse(day) / 1000;
}

/** The Unix time at which a UTC day closes, and the next begins. */
export function closeOf(day: Day): number {
  return startOf(day) + SECONDS_PER_DAY;
}

export function hasClosed(day: PriceDay): boolean {
  return day !== 'now' && closeOf(day) <= Date.now() / 1000;
}

export function daysBetween(from: PriceDay, to: PriceDay): number {
  return (startOf(dayOf(to)) - startOf(dayOf(from))) / SECONDS_PER_DAY;
}

export function isStale(priceDay: PriceDay, day: PriceDay): boolean {
  return priceDay !== day && daysBetween(priceDay, day) > FRESH_FOR_DAYS;
}

/** The last entry that is dated on or before `day`. `entries` must be sorted by day. */
export function latestBy<Entry extends { readonly day: Day }>(
  entries: readonly Entry[],
  day: Day,
): Entry | undefined {
  let low = 0;
  let high = entries.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (entries[middle]!.day <= day) low = middle + 1;
    else high = middle;
  }
  return entries[low - 1];
}

export function byDay(a: { readonly day: Day }, b: { readonly day: Day }): number {
  return Number(a.day > b.day) - Number(a.day < b.day);
}
