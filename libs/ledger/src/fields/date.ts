import { utcMidnight } from '@ledgerfold/calendar';
import { patternOf, type DateFormat } from './date-format.js';

/** A date and time as written, before the order of its parts is known. */
export interface WrittenDate {
  readonly parts: readonly [string, string, string];
  /** Milliseconds since midnight; NaN for a time that no clock shows. */
  readonly timeOfDay: number;
  /** Milliseconds ahead of UTC, where the text names its zone. */
  readonly offset: number | undefined;
}

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;

/** As POSIX has it: 69 is 1969, and 68 is 2068. */
const FIRST_SHORT_YEAR = 69;

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

const CLOCK = String.raw`(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s?([ap])m)?`;
const BASIC_CLOCK = String.raw`(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?`;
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

/** Takes a trimmed text apart. Dates without separators need a compact `format`, or ISO's `T`. */
export function parseDate(text: string, format?: DateFormat): WrittenDate | undefined {
  const match = SEPARATED.exec(text);
  if (match) {
    const offset = match[13] ? 0 : offsetOf(match[9], match[10], match[11], match[12]);
    return { parts: [match[1]!, match[2]!, match[3]!], timeOfDay: timeOfDay(match, 4), offset };
  }
  if (format?.compact) return parseCompact(text, format);
  return text[8] === 'T' ? parseCompact(text, ISO_BASIC) : undefined;
}

/** Whether the date can be read with no format: its year comes first, or its month has a name. */
export function speaksForItself({ parts: [first, second, third] }: WrittenDate): boolean {
  if (!isName(first) && first.length === 4) return true;
  return third.length === 4 && (isName(first) || isName(second));
}

/** The start of the date in UTC; NaN where it is no real date, or does not fit the format. */
export function midnightOf(date: WrittenDate, format: DateFormat | undefined): number {
  const [first, second, third] = date.parts;
  let order = format?.order;
  if (speaksForItself(date)) {
    if (isName(first)) order = 'mdy';
    else order = first.length === 4 ? 'ymd' : 'dmy';
  }
  if (!order) return NaN;
  const year = order === 'ymd' ? first : third;
  const month = order === 'mdy' ? first : second;
  const day = order === 'ymd' ? third : order === 'dmy' ? first : second;
  if (day.length > 2) return NaN;
  return utcMidnight(yearOf(year, format), monthOf(month), Number(day));
}

function parseCompact(text: string, format: DateFormat): WrittenDate | undefined {
  const pattern = patternOf(format);
  const digits = text.slice(0, pattern.length);
  const match = AFTER_COMPACT_DATE.exec(text.slice(pattern.length));
  if (!match || digits.length < pattern.length || /\D/.test(digits)) return undefined;
  const part = (letter: string): string =>
    digits.slice(pattern.indexOf(letter), pattern.lastIndexOf(letter) + 1);
  const [first, second, third] = [...format.order.toUpperCase()].map(part);
  return {
    parts: [first!, second!, third!],
    timeOfDay: match[1] ? timeOfDay(match, 1) : timeOfDay(match.slice(0, 10), 6),
    offset: offsetOf(match[10], match[11], match[12], match[13]),
  };
}

/** From the groups of `CLOCK`, which begin at `at`. */
function timeOfDay(groups: readonly (string | undefined)[], at: number): number {
  let hours = Number(groups[at] ?? 0);
  const minutes = Number(groups[at + 1] ?? 0);
  const seconds = Number(groups[at + 2] ?? 0);
  const fraction = groups[at + 3];
  const halfOfDay = groups[at + 4];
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

function isName(part: string): boolean {
  return part.charAt(0) > '9';
}
