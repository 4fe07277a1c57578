/* The forms of time and amount that this parser's `ColumnDecoder` takes and the buffer parser's does not. */
import { utcMidnight } from '@ledgerfold/calendar';
import type { TimeColumnForm } from '@ledgerfold/core';

const EPOCH = /^(\d{1,16})(?:\.(\d+))?$/;
const CLOCK = String.raw`(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?(Z| UTC|[+-](?:[01]\d|2[0-3]):[0-5]\d)?)?$`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})(-)(\d\d)-(\d\d)${CLOCK}`);
const YEAR_LAST = new RegExp(String.raw`^(\d\d)([-/.])(\d\d)\2(\d{4})${CLOCK}`);
const AMOUNT = /^([+-]?)(\d{0,22})(?:([.,])(\d{0,23}))?$/;

/** Of the middle, high and low limb. */
export const LIMB_SCALES: readonly number[] = [8, -7, 23];

/** Milliseconds since 1970, or NaN. */
export function timeOf(
  text: string,
  { epochExponents, dateOrder, fromWallClock }: TimeColumnForm,
): number {
  const [, whole, decimals = ''] = EPOCH.exec(text) ?? [];
  if (whole) {
    const digits = whole.length + (epochExponents[whole.length] ?? NaN);
    return digits <= 15
      ? Number((whole + decimals).padEnd(digits, '0').slice(0, Math.max(digits, 0)))
      : NaN;
  }
  const match = dateOrder && (dateOrder === 'ymd' ? YEAR_FIRST : YEAR_LAST).exec(text);
  if (!match) return NaN;
  const [, first, , second, third, hours = 0, minutes = 0, seconds = 0, fraction = '', zone] =
    match;
  const part = (letter: string): number =>
    Number([first, second, third][dateOrder.indexOf(letter)]);
  const wallClock =
    utcMidnight(part('y'), part('m'), part('d')) +
    ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 +
    Number(fraction.padEnd(3, '0').slice(0, 3));
  if (zone) return wallClock + Date.parse(`1970-01-01T00:00${zone.replace(' UTC', 'Z')}`);
  return fromWallClock && !Number.isNaN(wallClock) ? fromWallClock(wallClock) : wallClock;
}

/** A value for each of `LIMB_SCALES`. With a `sign`, the amount may have no minus of its own. */
export function limbsOf(text: string, decimalMark?: string, sign?: number): number[] | undefined {
  const [, prefix, whole = '', mark = decimalMark, fraction = ''] = AMOUNT.exec(text) ?? [];
  if (whole + fraction === '' || mark !== decimalMark || (sign && prefix === '-')) return undefined;
  const digits = whole.padStart(22, '0') + fraction.padEnd(23, '0');
  return [15, 0, 30].map(
    (at) => (sign ?? (prefix === '-' ? -1 : 1)) * Number(digits.slice(at, at + 15)),
  );
}
