import { listOf, oneIn } from '../choices.js';
import type { Era } from './eras.js';
import { orOdd, type Form, type Style } from './style.js';

/** Dates that need no format. `<x>` stands for a part, and `<xx>` for it with a leading zero. */
const PLAIN_DATES = [
  ...['<Y>-<mm>-<dd>', '<Y>-<mm>-<dd>', '<Y>/<m>/<d>', '<Y>.<mm>.<dd>', '<d> <b> <Y>'],
  ...['<b> <d>, <Y>', '<B> <dd>, <Y>', '<a>, <dd> <b> <Y>', '<A>, <B> <d>, <Y>', '<dd>-<b>-<Y>'],
];
/** What each `dateFormat` allows. A unit's entry is the count of digits that it adds to seconds. */
const FORMATS: Readonly<Record<string, readonly (string | number)[]>> = {
  '': [...PLAIN_DATES, '<Y><mm><dd>T', 0, 0, 3, 6, 9],
  seconds: [0],
  milliseconds: [3],
  microseconds: [6],
  nanoseconds: [9],
  'DD/MM/YYYY': ['<dd>/<mm>/<Y>', '<dd>.<mm>.<Y>', '<d>. <m>. <Y>', '<Y>-<mm>-<dd>'],
  'MM/DD/YYYY': ['<mm>/<dd>/<Y>', '<m>/<d>/<Y>'],
  'MM/DD/YY': ['<m>/<d>/<yy>', '<mm>-<dd>-<yy>'],
  'DD/MM/YY': ['<dd>.<mm>.<yy>', '<d>-<b>-<yy>'],
  'YY-MM-DD': ['<yy>-<mm>-<dd>'],
  YYYYMMDD: ['<Y><mm><dd>', '<Y><mm><dd>T'],
  DDMMYY: ['<dd><mm><yy>'],
};
export const DATE_FORMATS: readonly string[] = ['', '', '', '', '', ...Object.keys(FORMATS)];

const CLOCKS = [
  ...['<HH>:<MM>', '<HH>:<MM>:<SS>', '<HH>:<MM>:<SS>', '<H>:<MM>:<SS>', '<HH>:<MM>:<SS><f>'],
  ...['<I>:<MM> <p>', '<II>:<MM>:<SS> <p>', '<I>:<MM>:<SS><f><p>'],
];
const COMPACT_CLOCKS = ['<HH><MM>', '<HH><MM><SS>', '<HH><MM><SS><f>'];
const ZONES = ['', '', '', '', '', 'Z', ' UTC', '+05:30', '-23:59', ' +0200', ' GMT-3'];
const MONTHS =
  'January February March April May June July August September October November December';
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday';

/** Values at and past the end of each part's range. */
const EDGES: Readonly<Record<string, readonly string[]>> = {
  d: ['0', '29', '30', '31', '32', '99'],
  m: ['0', '2', '13'],
  Y: ['0000', '0001', '9999'],
  H: ['24', '99'],
  I: ['0', '12', '13'],
  M: ['60'],
  S: ['60'],
};
const ODD = ['', ' ', '0', '-1', '1.57E+09', '1,571,967,208', 'never', '\0'.repeat(70)];

/** Gives the fields of a time: the date and the clock apart if `isSplit`. */
export function timeForm(era: Era, dateFormat: string, isSplit: boolean): Form<string[]> {
  return (style) => {
    const { random } = style;
    const writers = listOf(random.pick([1, 1, 3]), () => {
      const date = random.pick(FORMATS[dateFormat]!);
      return typeof date === 'number' ? epochWriter(style, date) : dateWriter(style, date, isSplit);
    });
    return () =>
      random
        .pick(writers)(era.next())
        .map((field) => orOdd(style, field, ODD));
  };
}

type Writer = (time: number) => string[];

function epochWriter({ random, isOdd }: Style, extraDigits: number): Writer {
  const decimals = random.pick([0, 0, 0, 1, 3, 7]);
  const mark = decimals > 0 ? random.pick('..,') : '';
  return (time) => {
    const nanoseconds = BigInt(isOdd ? time : Math.abs(time)) * 1_000_000n;
    const whole = (nanoseconds + BigInt(random.below(1e6))) / 10n ** BigInt(9 - extraDigits);
    return [whole + mark + listOf(decimals, () => random.below(10)).join(''), ''];
  };
}

function dateWriter(style: Style, date: string, isSplit: boolean): Writer {
  const { random } = style;
  const isCompact = date.endsWith('T');
  const hasClock = isCompact || !oneIn(random, 6);
  const clock = hasClock
    ? random.pick(isCompact ? COMPACT_CLOCKS : CLOCKS) + random.pick(ZONES)
    : '';
  const joint = isCompact || !hasClock ? '' : random.pick('T  ');
  const patterns = isSplit && !isCompact ? [date, clock] : [date + joint + clock, ''];
  const decimals = random.pick([1, 2, 3, 6, 9]);
  return (time) => {
    const parts = partsOf(new Date(time), decimals);
    return patterns.map((pattern) =>
      pattern.replace(/<(\w)(\w?)>/g, (_, part: string, twice: string) => {
        const text = String(parts[part]);
        return orOdd(style, text, EDGES[part] ?? [text.toLowerCase()]).padStart(twice ? 2 : 1, '0');
      }),
    );
  };
}

function partsOf(date: Date, decimals: number): Record<string, string | number> {
  const month = MONTHS.split(' ')[date.getUTCMonth()]!;
  const weekday = WEEKDAYS.split(' ')[date.getUTCDay()]!;
  const hours = date.getUTCHours();
  return {
    Y: date.getUTCFullYear(),
    y: date.getUTCFullYear() % 100,
    m: date.getUTCMonth() + 1,
    d: date.getUTCDate(),
    B: month,
    b: month.slice(0, 3),
    A: weekday,
    a: weekday.slice(0, 3),
    H: hours,
    I: hours % 12 || 12,
    p: hours < 12 ? 'AM' : 'PM',
    M: date.getUTCMinutes(),
    S: date.getUTCSeconds(),
    f: `${date.toISOString().slice(19, 23)}987654`.slice(0, 1 + decimals),
  };
}
