import { Refusal, timeReader, weighTimes, type Cell } from '@ledgerfold/cells';
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { entryOf } from '../maps.js';
import { badLine } from './price-line.js';

const UTC = { name: 'UTC', fromWallClock: (time: number): number => time };

/** No flag gives the date format of a price file. */
const REMEDY = 'Write the dates as YYYY-MM-DD.';

/** A smaller number is a row's number or a year, and not a count of seconds. */
const EARLIEST_EPOCH_TIME = Date.UTC(1971, 0);

/** pricehist writes a year-first date with any separator, or none. */
const YEAR_FIRST = /^(\d{4})(?:(\d\d)(\d\d)|(\D)(\d\d?)\4(\d\d?))(?=$|[T ]\d\d?:)/;
const ZONE =
  /(?<=:\d\d(?:\.\d+)?(?: ?[AaPp][Mm])?) ?(?:Z|[A-Z]{3,4}|(?:UTC|GMT)?[+-]\d\d?(?::?\d\d)?(?: ?\(.+\))?)$/;

/**
 * Maps dates that belong together to milliseconds since 1970. A zone is ignored, since a price
 * that is dated `2020-04-09 00:00+02:00` is that of April 9.
 */
export function readTimes(dates: readonly Cell[]): Map<string, number> {
  // A file of many coins has each date many times.
  const cells = new Map<string, Cell>();
  for (const { value, place } of dates)
    entryOf(cells, value, () => ({ value: tidied(value), place }));
  const read = timeReader(formOf([...cells.values()]), UTC);
  const timeOf = ({ value, place }: Cell): number => {
    const time = read(value);
    if (time instanceof Refusal) throw badLine(time.fault.reason, REMEDY, place);
    if (time >= EARLIEST_EPOCH_TIME || Number.isNaN(Number(value))) return time;
    throw badLine(`${quoted(value)} is not a date`, REMEDY, place);
  };
  return new Map(Array.from(cells, ([written, cell]) => [written, timeOf(cell)]));
}

export function isYearFirst(date: string): boolean {
  return YEAR_FIRST.test(date);
}

function tidied(date: string): string {
  const [start, year, packedMonth, packedDay, , month = packedMonth, day = packedDay] =
    YEAR_FIRST.exec(date) ?? [];
  const text = start
    ? `${year}-${month!.padStart(2, '0')}-${day!.padStart(2, '0')}${date.slice(start.length)}`
    : date;
  return text.includes(':') ? text.replace(ZONE, '') : text;
}

function formOf(cells: readonly Cell[]): Parameters<typeof timeReader>[0] {
  try {
    return weighTimes(cells).form;
  } catch (error) {
    if (!(error instanceof LedgerfoldError)) throw error;
    throw new LedgerfoldError({ ...error.fault, remedy: REMEDY });
  }
}
