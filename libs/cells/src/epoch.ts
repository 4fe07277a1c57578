/** The power of ten that turns each unit into milliseconds. */
export const EXPONENT_OF = {
  seconds: 3,
  milliseconds: 0,
  microseconds: -3,
  nanoseconds: -6,
} as const;

export type EpochUnit = keyof typeof EXPONENT_OF;

/** What is known of the unit of a file's epoch times. */
export interface EpochForm {
  /** The unit of all the times, if it is given. */
  readonly unit?: EpochUnit;
  /** Otherwise, the units seen in the first rows, which resolve ambiguous digit counts. */
  readonly unitsSeen?: readonly EpochUnit[];
}

export interface Epoch {
  readonly isNegative: boolean;
  readonly whole: string;
  readonly fraction: string;
}

/** Those of a time in nanoseconds. */
export const MOST_DIGITS = 19;

const EPOCH = /^([+-]?)(\d+)(?:[.,](\d*))?$/;
const GROUPED = /^[1-9]\d{0,2}([.,' \u00a0\u202f])\d{3}(?:\1\d{3}){1,5}$/;
const SCIENTIFIC = /^([1-9])(?:[.,](\d*))?e\+?(\d\d?)$/i;

/** Parses a trimmed epoch time. Returns `'rounded'` if digits were lost, as in `1.57E+09`. */
export function parseEpoch(text: string): Epoch | 'rounded' | undefined {
  const [, sign, whole, fraction = ''] = EPOCH.exec(text) ?? [];
  if (whole) return { isNegative: sign === '-', whole, fraction };
  if (GROUPED.test(text)) return parseEpoch(text.replace(/\D/g, ''));
  const [, first, rest = '', exponent] = SCIENTIFIC.exec(text) ?? [];
  if (!first) return undefined;
  const places = Number(exponent);
  if (rest.length < places) return 'rounded';
  return { isNegative: false, whole: first + rest.slice(0, places), fraction: rest.slice(places) };
}

/** The unit of an epoch time with this many whole digits, if it is known. */
export function unitOf(digits: number, { unit, unitsSeen = [] }: EpochForm): EpochUnit | undefined {
  if (unit) return unit;
  if (digits <= 10) return 'seconds';
  if (digits === 11)
    return unitsSeen.some((seen) => seen !== 'seconds') ? 'milliseconds' : 'seconds';
  if (digits <= 13) return 'milliseconds';
  if (digits === 14) return unitsSeen.find((seen) => seen === 'microseconds');
  if (digits <= 16) return 'microseconds';
  if (digits === 17) return unitsSeen.find((seen) => seen === 'nanoseconds');
  return digits <= MOST_DIGITS ? 'nanoseconds' : undefined;
}

/** Converts to milliseconds, rounded down. It shifts the point in the text, so no digit is lost. */
export function epochMilliseconds({ isNegative, whole, fraction }: Epoch, unit: EpochUnit): number {
  const point = Math.max(whole.length + EXPONENT_OF[unit], 0);
  const digits = (whole + fraction).padEnd(point, '0');
  const magnitude = Number(digits.slice(0, point));
  return isNegative ? 0 - magnitude - Number(/[1-9]/.test(digits.slice(point))) : magnitude;
}
