import { EXPONENT_OF, type EpochUnit } from './epoch.js';

/** How a file writes the dates that do not speak for themselves. */
export interface DateFormat {
  readonly order: 'ymd' | 'dmy' | 'mdy';
  /** A year may have two digits. */
  readonly shortYear: boolean;
  /** Digits alone are a date, as in 20200409, and no epoch time. */
  readonly compact: boolean;
}

export const DATE_FORMAT_EXAMPLES =
  'a pattern such as DD/MM/YYYY, YY-MM-DD or YYYYMMDD, or seconds, milliseconds or microseconds';

const PART = '(YYYY|YY|MMMM?|MM?|DD?)';
const PATTERN = new RegExp(`^${PART}([-/., ]*)${PART}[-/., ]*${PART}(?:,? ?'?T?'?H.*)?$`, 'i');

/** Reads a unit's name or a pattern. A time of day needs no pattern, so that part is passed over. */
export function parseDateFormat(text: string): { unit?: EpochUnit; date?: DateFormat } | undefined {
  const name = text.trim().toLowerCase();
  if (Object.hasOwn(EXPONENT_OF, name)) return { unit: name as EpochUnit };
  const [, first = '', separator, second = '', third = ''] = PATTERN.exec(name) ?? [];
  const order = first.charAt(0) + second.charAt(0) + third.charAt(0);
  if (order !== 'ymd' && order !== 'dmy' && order !== 'mdy') return undefined;
  return { date: { order, shortYear: !name.includes('yyyy'), compact: separator === '' } };
}

/** The pattern that `parseDateFormat` reads as this format. */
export function patternOf({ order, shortYear, compact }: DateFormat): string {
  const parts = [...order.toUpperCase()].map((part) =>
    part.repeat(part === 'Y' && !shortYear ? 4 : 2),
  );
  if (compact) return parts.join('');
  return parts.join(order === 'ymd' ? '-' : '/');
}
