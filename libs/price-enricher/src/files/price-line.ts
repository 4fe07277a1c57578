import { isDay } from '@ledgerfold/calendar';
import { LedgerfoldError, normalToken, quoted, type Decimal, type Place } from '@ledgerfold/core';
import type { Day } from '../price-source.js';
import type { WrittenAmount } from './amounts.js';

/** One price from a file, with its fields not yet parsed. */
export interface PriceLine extends WrittenAmount {
  readonly date: string;
  readonly base: string;
  readonly quote: string;
}

export interface ListedPrice {
  readonly day: Day;
  readonly token: string;
  readonly currency: string;
  readonly price: Decimal;
}

const CODE_BY_SYMBOL = new Map(Object.entries({ $: 'USD', '€': 'EUR', '£': 'GBP', '₿': 'BTC' }));

/** Matches a year-first date with any separator or none. A time of day is allowed, and ignored. */
const DATE =
  /^(\d{4})(?:(\d\d)(\d\d)|(\D)(\d\d?)\4(\d\d?))(?:[T ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?(?:Z|UTC|\+00:?00))?)?$/;

export function badLine(reason: string, remedy: string, place: Place): LedgerfoldError {
  return new LedgerfoldError({ code: 'PRICE_FILE_BAD_LINE', reason, remedy, ...place });
}

export function codeOf(commodity: string): string {
  const code = normalToken(commodity);
  return CODE_BY_SYMBOL.get(code) ?? code;
}

export function listedPrice(
  line: PriceLine,
  readAmount: (written: WrittenAmount) => Decimal,
): ListedPrice {
  const day = parseDate(line);
  const [token, currency] = [codeOf(line.base), codeOf(line.quote)];
  if (!token || !currency) {
    const reason = `the ${token ? 'currency' : 'token'} is missing`;
    throw badLine(reason, 'Name both what is priced and what it is priced in.', line.place);
  }
  if (`${token}${currency}`.includes('\ufffd')) {
    throw badLine('this line is not UTF-8', 'Save the file as UTF-8.', line.place);
  }
  return { day, token, currency, price: readAmount(line) };
}

function parseDate({ date, place }: PriceLine): Day {
  const [, year, packedMonth, packedDay, , month = packedMonth, dayOfMonth = packedDay] =
    DATE.exec(date) ?? [];
  const day = `${year}-${month?.padStart(2, '0')}-${dayOfMonth?.padStart(2, '0')}`;
  if (isDay(day)) return day;
  throw badLine(`${quoted(date)} is not a year-first date`, 'Write it as YYYY-MM-DD.', place);
}
