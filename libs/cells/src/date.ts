import { utcMidnight } from '@ledgerfold/calendar';
import { patternOf, type DateFormat } from './date-format.js';

/** A date and time as written, before the order of its parts is known. */
export interface WrittenDate {
  readonly parts: readonly [string, string, string];
  /** The hours, minutes, seconds, fraction and half of the day, as far as they are written. */
  readonly clock: readonly (string | undefined)[];
  /** Milliseconds since midnight; NaN for an invalid time. */
  readonly timeOfDay: number;
  /** Milliseconds ahead of UTC, where the text names its zone. */
  readonly offset: number | undefined;
}

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;

/** The POSIX pivot for two-digit years: 69 is 1969, and 68 is 2068. */
const FIRST_SHORT_YEAR = 69;

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

const CLOCK = String.raw`(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s?([ap])m)?`;
const BASIC_CLOCK = String.raw`(\d\d)(?:(\d\d)(?:(\d\d)(?:[.,](\d+))?)?)?`;
const ZONE = String.raw`(?:\s?(z|utc|gmt)?(?:([+-])(\d\d?)(?::?(\d\d))?)?)`;
const PART = String.raw`(\d{1,4}|[a-z]{3,9})`;

const SEPARATED = new RegExp(
  String.raw`^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?` +
    String.raw`${PART}(?:[-/ ]|\. ?)${PART}(?:[-/ ]|[.,] ?)(\d{1,4})` +
    String.raw`(?:(?:T|,?\s+)${CLOCK}${ZONE}| ?(z|utc))?$`,
  'i',
);
const AFTER_COMPACT_DATE = new RegExp(`^(?:[T ]?(?:${CLOCK}|${BASIC_CLOCK})${ZONE})?$`, 'i');
const ISO_BASIC: DateFormat = { order: 'ymd', shortYear: false, compact: true };

/** Parses a trimmed date. One without separators needs a compact `format`, or ISO's `T`. */
export function parseDate(text: string, format?: DateFormat): WrittenDate | undefined {
  const match = SEPARATED.exec(text);
  if (match) {
    const offset = match[13] ? 0 : offsetOf(match[9], match[10], match[11], match[12]);
    const clock = match.slice(4, 9);
    return { parts: [match[1]!, match[2]!, match[3]!], clock, timeOfDay: timeOfDay(clock), offset };
  }
  if (format?.compact) return parseCompact(text, format);
  return text[8] === 'T' ? parseCompact(text, ISO_BASIC) : undefined;
}

type Parts = { readonly parts: readonly string[] };

/** Whether the date can be read with no format: its year comes first, or its month has a name. */
export function hasEvidentOrder({ parts: [first = '', second = '', third = ''] }: Parts): boolean {
  if (!isName(first) && first.length === 4) return true;
  return third.length === 4 && (isName(first) || isName(second));
}

/** The order of a date's parts, if the date or the format tells it. */
export function orderOf(
  date: Parts,
  format: DateFormat | undefined,
): DateFormat['order'] | undefined {
  if (!hasEvidentOrder(date)) return format?.order;
  if (isName(date.parts[0]!)) return 'mdy';
  return date.parts[0]!.length === 4 ? 'ymd' : 'dmy';
}

/** The start of the date in UTC; NaN where it is no real date, or does not fit the format. */
export function midnightOf(date: Parts, format: DateFormat | undefined): number {
  const order = orderOf(date, format);
  if (!order) return NaN;
  const part = (letter: string): string => date.parts[order.indexOf(letter)]!;
  if (part('d').length > 2) return NaN;
  return utcMidnight(yearOf(part('y'), format), monthOf(part('m')), Number(part('d')));
}

function parseCompact(text: string, format: DateFormat): WrittenDate | undefined {
  const pattern = patternOf(format);
  if (format.order !== 'ymd' && text.length === pattern.length - 1) {
    // A spreadsheet drops the leading zero of a number.
    const date = parseCompact(`0${text}`, format);
    return date && { ...date, parts: [text.charAt(0), date.parts[1], date.parts[2]] };
  }
  const digits = text.slice(0, pattern.length);
  const match = AFTER_COMPACT_DATE.exec(text.slice(pattern.length));
  if (!match || digits.length < pattern.length || /\D/.test(digits)) return undefined;
  const part = (letter: string): string =>
    digits.slice(pattern.indexOf(letter), pattern.lastIndexOf(letter) + 1);
  const [first, second, third] = [...format.order.toUpperCase()].map(part);
  const clock = match[1] ? match.slice(1, 6) : match.slice(6, 10);
  return {
    parts: [first!, second!, third!],
    clock,
    timeOfDay: timeOfDay(clock),
    offset: offsetOf(match[10], match[11], match[12], match[13]),
  };
}

function timeOfDay(clock: WrittenDate['clock']): number {
  let hours = Number(clock[0] ?? 0);
  const minutes = Number(clock[1] ?? 0);
  const seconds = Number(clock[2] ?? 0);
  const fraction = clock[3];
  const halfOfDay = clock[4];
  if (hours > (halfOfDay ? 12 : 23) || minutes > 59 || seconds > 59) return NaN;
  if (halfOfDay) hours = (hours % 12) + (halfOfDay.toLowerCase() === 'p' ? 12 : 0);
  const milliseconds = fraction ? Number(fraction.slice(0, 3).padEnd(3, '0')) : 0;
  return hours * HOUR_MS + minutes * MINUTE_MS + seconds * 1000 + milliseconds;
}

function offsetOf(name?: string, sign?: string, hours = '0', minutes = '0'): number | undefined {
  if (!sign) return name ? 0 : undefined;
  if (Number(hours) > 23 || Number(minutes) > 59) return NaN;
  return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS);
}

function yearOf(text: string, format: DateFormat | undefined): number {
  const year = Number(text);
  if (text.length === 4) return year;
  if (text.length !== 2 || !format?.shortYear) return NaN;
  return year + (year < FIRST_SHORT_YEAR ? 2000 : 1900);
}

function monthOf(text: string): number {
  if (!isName(text)) return text.length <= 2 ? Number(text) : NaN;
  return MONTHS.findIndex((month) => month.startsWith(text.toLowerCase())) + 1;
}

export function isName(part: string): boolean {
  return part.charAt(0) > '9';
}
