import { Decimal, quoted } from '@ledgerfold/core';
import { daysBetween } from '../days.js';
import { entryOf, groupBy } from '../maps.js';
import type { Day } from '../price-source.js';
import { amountReader, ambiguousPrice, mayHaveStrayMark } from './amounts.js';
import { codeOf, minorUnitOf } from './currencies.js';
import { readTimes } from './dates.js';
import { badLine, QUOTE_THE_NUMBER, type PriceLine, type PriceLines } from './price-line.js';

export interface ListedPrice {
  readonly day: Day;
  readonly token: string;
  readonly currency: string;
  readonly price: Decimal;
}

interface ParsedLine extends ListedPrice {
  readonly time: number;
  readonly line: PriceLine;
}

type DatedPrice = Pick<ListedPrice, 'day' | 'price'>;

/** A price that rises by this factor within so many days has been misread. */
const LEAP = { factor: 200, days: 31 };

/** Fewer rows than this may be evenly spaced by chance. */
const FEWEST_PERIODS = 4;

/** Parses and checks some lines. Of the prices of one day, the one that counts comes last. */
export function listedPrices(group: PriceLines): ListedPrice[] {
  const prices = parse(group);
  const inTimeOrder = prices.toSorted((a, b) => a.time - b.time);
  for (const series of groupBy(inTimeOrder, (each) => `${each.token}\n${each.currency}`).values()) {
    if (group.hasOpens) assertDaily(series);
    for (let at = 1; at < series.length; at++) {
      const [earlier, later] = [series[at - 1]!, series[at]!];
      assertNoStrayMark(earlier, later);
      assertNoStrayMark(later, earlier);
      assertNotSplit(earlier, later);
      assertNotSplit(later, earlier);
      if (group.isOneCoin) assertOneCoin(earlier, later);
    }
  }
  const ordered = group.order === 'time' ? inTimeOrder : prices;
  return [...ordered.flatMap(inMajorUnit), ...ordered];
}

function parse({ lines, delimiter, isSnapshot }: PriceLines): ParsedLine[] {
  const times = readTimes(lines.map(({ date, place }) => ({ value: date, place })));
  const days = new Map<number, Day>();
  const readAmount = amountReader(lines, delimiter);
  return lines.map((line) => {
    const token = codeOf(line.base);
    const currency = codeOf(line.quote);
    if (!token || !currency) {
      const reason = `the ${token ? 'currency' : 'token'} is missing`;
      throw badLine(reason, 'Name both what is priced and what it is priced in.', line.place);
    }
    if (`${token}${currency}${line.amount}`.includes('\ufffd')) {
      throw badLine('this line is not UTF-8', 'Save the file as UTF-8.', line.place);
    }
    const time = times.get(line.date)!;
    const day = entryOf(days, time, () => dayAt(isSnapshot ? time - 1 : time));
    return { day, token, currency, price: readAmount(line), time, line };
  });
}

function dayAt(time: number): Day {
  return new Date(time).toISOString().slice(0, 10);
}

/** A price in pence is also one in pounds. */
function inMajorUnit({ day, token, price, line }: ParsedLine): ListedPrice[] {
  const unit = minorUnitOf(line.quote);
  if (!unit) return [];
  const scaled = new Decimal(price.units, price.scale + unit.places);
  return [{ day, token, currency: unit.currency, price: scaled }];
}

/** Among prices such as `7.25`, a `7,125` is likelier to be a slip than seven thousand. */
function assertNoStrayMark({ line, price, day }: ParsedLine, neighbour: ParsedLine): void {
  if (!mayHaveStrayMark(line, price) || neighbour.price.sign === 0) return;
  if (!isLeap(neighbour, { price, day })) return;
  const other = `${neighbour.price} on line ${neighbour.line.place.line}`;
  throw ambiguousPrice(`${quoted(line.amount)} reads as ${price}, next to ${other}`, line.place);
}

/** Among prices such as `7300.25`, a `7` before a field `302.25` has lost its end to that field. */
function assertNotSplit({ line, price, day }: ParsedLine, neighbour: ParsedLine): void {
  if (!line.mayBeSplit || !isLeap({ price, day }, neighbour)) return;
  const other = `${neighbour.price} on line ${neighbour.line.place.line}`;
  throw badLine(
    `a comma seems to cut this price to ${price}, next to ${other}`,
    QUOTE_THE_NUMBER,
    line.place,
  );
}

function isLeap(low: DatedPrice, high: DatedPrice): boolean {
  const isNear = Math.abs(daysBetween(low.day, high.day)) <= LEAP.days;
  return isNear && Number(high.price) >= LEAP.factor * Number(low.price);
}

/** A weekly or monthly download dates each close by the first day of its period, which is too early. */
function assertDaily(series: readonly ParsedLine[]): void {
  // The last row is often that of the day of the download.
  const days = series.slice(0, Math.max(FEWEST_PERIODS, series.length - 1)).map(({ day }) => day);
  if (days.length < FEWEST_PERIODS) return;
  const gaps = days.slice(1).map((day, at) => daysBetween(days[at]!, day));
  const isWeekly = gaps.every((gap) => gap === 7);
  const isMonthly = days.every((day) => day.endsWith('-01')) && gaps.every((gap) => gap >= 28);
  if (!isWeekly && !isMonthly) return;
  throw badLine(
    `each row covers a ${isWeekly ? 'week' : 'month'}, so its close may not be that of its date`,
    'Download daily prices or, if each close is that of its date, delete the column of opening prices.',
    series[0]!.line.place,
  );
}

/** Two prices at one time suggest that a column which was not recognised names several coins. */
function assertOneCoin(earlier: ParsedLine, { time, price, line }: ParsedLine): void {
  if (time !== earlier.time || price.minus(earlier.price).sign === 0) return;
  throw badLine(
    `line ${earlier.line.place.line} has another price for the same date`,
    'Delete one of them or, if the file has several coins, name their column "token".',
    line.place,
  );
}
