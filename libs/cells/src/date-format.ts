import { EXPONENT_OF, type EpochUnit } from './epoch.js';
import { LOCALE_OF, type Language } from './names.js';

/** The format of a file's ambiguous dates. */
export interface DateFormat {
  readonly order: 'ymd' | 'dmy' | 'mdy';
  /** A year may have two digits. */
  readonly shortYear: boolean;
  /** A string of digits such as 20200409 is a date, not an epoch time. */
  readonly compact: boolean;
}

/** What is known of a file's dates. */
export interface DateForm {
  readonly date?: DateFormat;
  /** Settles the names that mean different months in different languages. */
  readonly language?: Language;
}

export const DATE_FORMAT_EXAMPLES =
  'a pattern such as DD/MM/YYYY, YY-MM-DD or YYYYMMDD, or seconds, milliseconds, microseconds or nanoseconds';

const PART = '(YYYY|YY|MMMM?|MM?|DD?)';
const PATTERN = new RegExp(`^${PART}([-/., ]*)${PART}[-/., ]*${PART}(?:,? ?'?T?'?H.*)?$`, 'i');

/** Parses an epoch unit, a language or a date pattern. The time of day needs no pattern and is ignored. */
export function parseDateFormat(text: string): (DateForm & { unit?: EpochUnit }) | undefined {
  const name = text.trim().toLowerCase();
  if (Object.hasOwn(EXPONENT_OF, name)) return { unit: name as EpochUnit };
  if (Object.hasOwn(LOCALE_OF, name)) return { language: name as Language };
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
