import { utcMidnight } from '@ledgerfold/calendar';
import type { DateFormat } from './date-format.js';
import type { NamedMonth } from './names.js';

/** A date and time as written, before the order of its parts is known. */
export interface WrittenDate {
  readonly parts: readonly [string, string, string];
  /** The character between the first two parts. */
  readonly separator: string;
  readonly hasFinalDot: boolean;
  readonly isYearAfterClock?: boolean;
  /** Where one of the parts is a name. */
  readonly month: NamedMonth | undefined;
  readonly clock: {
    readonly hours?: string;
    readonly minutes?: string;
    readonly seconds?: string;
    readonly fraction?: string;
    readonly half?: 'am' | 'pm';
  };
  /** Milliseconds since midnight; NaN for an invalid time. */
  readonly timeOfDay: number;
  /** Milliseconds ahead of UTC, where the text gives them; NaN for an invalid offset. */
  readonly offset: number | undefined;
  /** The name that stands in place of an offset, in upper case. */
  readonly abbreviation: string | undefined;
}

type Day = Pick<WrittenDate, 'parts' | 'month'>;

/** The POSIX pivot for two-digit years: 69 is 1969, and 68 is 2068. */
const FIRST_SHORT_YEAR = 69;

const EVERY_ORDER = (['ymd', 'dmy', 'mdy'] as const).map((order): DateFormat => ({
  order,
  shortYear: true,
  compact: false,
}));

/** Whether the date can be read with no format: its year comes first, or its month has a name. */
export function hasEvidentOrder({ parts: [first, second, third] }: Day): boolean {
  if (!isName(first) && first.length === 4) return true;
  return third.length === 4 && (isName(first) || isName(second));
}

/** The order of a date's parts, if the date or the format tells it. */
export function orderOf(
  date: Day,
  format: DateFormat | undefined,
): DateFormat['order'] | undefined {
  if (!hasEvidentOrder(date)) return format?.order;
  if (isName(date.parts[0])) return 'mdy';
  return date.parts[0].length === 4 ? 'ymd' : 'dmy';
}

/**
 * The start of the date in UTC; NaN where it is no real date, or does not fit the format. A name
 * with several meanings gives the first month that has the day.
 */
export function midnightOf(date: Day, format: DateFormat | undefined): number {
  const order = orderOf(date, format);
  if (!order) return NaN;
  const part = (letter: string): string => date.parts[order.indexOf(letter)]!;
  if (part('d').length > 2) return NaN;
  const [year, month, day] = [yearOf(part('y'), format), part('m'), Number(part('d'))];
  if (!isName(month)) return month.length <= 2 ? utcMidnight(year, Number(month), day) : NaN;
  const midnights = date.month!.numbers.map((number) => utcMidnight(year, number, day));
  return midnights.find((midnight) => !Number.isNaN(midnight)) ?? NaN;
}

export function fits(date: Day, format: DateFormat | undefined): boolean {
  return !Number.isNaN(midnightOf(date, format));
}

export function fitsSomeOrder(date: Day): boolean {
  return EVERY_ORDER.some((format) => fits(date, format));
}

function yearOf(text: string, format: DateFormat | undefined): number {
  const year = Number(text);
  if (text.length === 4) return year;
  if (text.length !== 2 || !format?.shortYear) return NaN;
  return year + (year < FIRST_SHORT_YEAR ? 2000 : 1900);
}

export function isName(part: string): boolean {
  return part.charAt(0) > '9';
}
