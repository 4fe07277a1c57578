/* Decides what a table's prices are in, from all that the table, its name and the user say. */
import { quoted, type Place } from '@ledgerfold/core';
import { currencyCodeOf, isCurrency, majorCodeOf, minorUnitOf } from './currencies.js';
import { canStandFor, codeOfMark } from './marks.js';
import { badLine } from './price-line.js';

/** The marks that bear on one price. */
export interface Marks {
  readonly inHeader?: string;
  readonly inColumn?: string;
  readonly given?: string;
  readonly inTitle?: string;
  readonly inName?: string;
  readonly inPrice?: string;
  readonly inOtherPrices?: string;
}

export interface Decision {
  readonly currency: string;
  /** Where it was found, if neither the columns nor the user gave it. */
  readonly why?: string;
}

/** The first of these that has a mark decides. */
const SOURCES = ['inHeader', 'inColumn', 'given', 'inTitle', 'inName', 'inPrice'] as const;
type Source = (typeof SOURCES)[number];

const WHY: Partial<Record<Source, string>> = {
  inTitle: 'from its title',
  inName: 'from its name',
  inPrice: 'from its prices',
};

/** Nearly every download is in dollars unless it says otherwise. */
const USUAL = {
  currency: 'USD',
  why: "it names none; for another, put its code in the file's name",
};

const NAME_IT = 'Give its code in the header, as in "Price (SEK)", or in a column "currency".';

export function decideCurrency(marks: Marks, place: Place): Decision {
  const [first, ...others] = SOURCES.filter((source) => marks[source] !== undefined);
  if (first === undefined) return usualCurrency(marks, place);
  const mark = marks[first]!;
  // A symbol that several currencies share leaves the choice to what follows.
  const isOpen = mark === '$' || (first !== 'inColumn' && codeOfMark(mark) === undefined);
  const settles = (source: Source): boolean =>
    isCurrency(marks[source]!) && canStandFor(mark, marks[source]!);
  const source = (isOpen ? others.find(settles) : undefined) ?? first;
  const currency = withTitlesUnit(codeFrom(source, marks[source]!, place), source, marks, place);
  return { currency, why: WHY[source] };
}

function usualCurrency({ inOtherPrices }: Marks, place: Place): Decision {
  if (inOtherPrices === undefined) return USUAL;
  const reason = `this price names no currency, while others are in ${quoted(inOtherPrices)}`;
  throw badLine(reason, NAME_IT, place);
}

function codeFrom(source: Source, mark: string, place: Place): string {
  // These may name any token.
  if (source === 'inColumn' || source === 'given') return mark;
  const isTicker = source === 'inPrice' && /^[A-Z]{3,5}$/.test(mark);
  const code = isTicker ? mark : codeOfMark(mark);
  if (code !== undefined) return code;
  throw badLine(`${quoted(mark)} does not show which currency the prices are in`, NAME_IT, place);
}

/** `BTC/GBP=` does not turn pence into pounds, where the title says that the prices are in pence. */
function withTitlesUnit(currency: string, source: Source, marks: Marks, place: Place): string {
  const { inTitle = '', inPrice } = marks;
  if (inPrice || minorUnitOf(currency) || !minorUnitOf(inTitle)) return currency;
  if (majorCodeOf(inTitle) !== currencyCodeOf(currency)) return currency;
  if (source === 'given') return inTitle;
  const reason = `the title says ${quoted(inTitle)}, but the columns say ${quoted(currency)}`;
  throw badLine(reason, 'Correct the one or the other.', place);
}
