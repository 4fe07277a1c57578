// Writers of a time in seconds since 1970, each in one form. All are in UTC.
import type { RowWriter } from './row-writer.js';

export const DAY = 86_400;
const HOUR = 3600;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

type DayText = (time: number) => string;

/** Caches each day's text, since a `Date` for every row is slow. */
function dayText(format: (year: string, month: string, day: string) => string): DayText {
  const texts = new Map<number, string>();
  return (time) => {
    const day = Math.floor(time / DAY);
    let text = texts.get(day);
    if (text === undefined) {
      const [year, month, date] = new Date(time * 1000).toISOString().split(/[-T]/);
      texts.set(day, (text = format(year!, month!, date!)));
    }
    return text;
  };
}

export const isoDay: DayText = dayText((...parts) => parts.join('-'));
const europeanDay = dayText((...parts) => parts.reverse().join('.'));
const americanDay = dayText((year, month, day) => [month, day, year].map(Number).join('/'));
const spreadsheetDay = dayText(
  (year, month, day) => `${day}-${MONTHS[Number(month) - 1]}-${year.slice(2)}`,
);

function hourOf(time: number): number {
  return Math.floor((time % DAY) / HOUR);
}

function minutesAndSeconds(out: RowWriter, time: number): RowWriter {
  const minutes = (time % HOUR) / 60;
  const seconds = time % 60;
  return out.ascii(':').digits(minutes, 2).ascii(':').digits(seconds, 2);
}

function clock(out: RowWriter, time: number): RowWriter {
  return minutesAndSeconds(out.digits(hourOf(time), 2), time);
}

/** As `2019-09-20T13:00:05`, with `separator` for the `T`. */
export function isoTime(out: RowWriter, time: number, separator: 'T' | ' '): RowWriter {
  return clock(out.ascii(isoDay(time)).ascii(separator), time);
}

/** As `20.09.2019 13:00:05`. */
export function europeanTime(out: RowWriter, time: number): RowWriter {
  return clock(out.ascii(europeanDay(time)).ascii(' '), time);
}

/** As `20-Sep-19 13:00:05`. */
export function spreadsheetTime(out: RowWriter, time: number): RowWriter {
  return clock(out.ascii(spreadsheetDay(time)).ascii(' '), time);
}

/** As `9/20/2019 1:00:05 PM`. */
export function americanTime(out: RowWriter, time: number): RowWriter {
  const hour = hourOf(time);
  out.ascii(americanDay(time)).ascii(' ');
  return minutesAndSeconds(out.integer(hour % 12 || 12), time).ascii(hour < 12 ? ' AM' : ' PM');
}
