import { LedgerfoldError, listed, quoted } from '@ledgerfold/core';
import { parseDateFormat } from '../date-format.js';
import { midnightOf } from '../date.js';
import { unitOf, type Epoch, type EpochUnit } from '../epoch.js';
import { parseDate } from '../parse-date.js';
import type { Cell } from './sample.js';

const YEAR = String.raw`(?:19|20)\d\d`;
const MONTH = '(?:0[1-9]|1[0-2])';
const DAY = String.raw`(?:0[1-9]|[12]\d|3[01])`;
const HOUR = String.raw`(?:[01]\d|2[0-3])`;
const MINUTES = String.raw`(?:[0-5]\d){1,2}`;

/** With a clock after it, an earlier year would also be an epoch time of our days. */
const RECENT_SHORT_YEAR = String.raw`(?:19|[2-4]\d)`;

/** Compact dates, months and years that look like epoch times. */
const LOOKALIKE = new RegExp(
  [
    `${YEAR}(?:${MONTH}(?:${DAY}(?:${HOUR}(?:${MINUTES}(?:\\d{3})?)?)?)?)?`,
    `(?:${DAY}${MONTH}|${MONTH}${DAY})(?:${YEAR}|\\d\\d)`,
    `\\d\\d${MONTH}${DAY}`,
    `${RECENT_SHORT_YEAR}${MONTH}${DAY}${HOUR}${MINUTES}`,
  ]
    .map((form) => `^${form}$`)
    .join('|'),
);

const COMPACT_PATTERNS = ['YYYYMMDD', 'DDMMYYYY', 'MMDDYYYY', 'YYMMDD', 'DDMMYY', 'MMDDYY'];

/** Spreadsheet serial numbers for the days of the years 2000 to 2049. */
const SPREADSHEET_DAYS = { first: 36_526, last: 54_788 };

/** Finds the units of a sample's epoch times, and whether they are epoch times at all. */
export class EpochEvidence {
  readonly #units = new Set<EpochUnit>();
  #hasElevenDigits = false;
  #betweenUnits: Cell | undefined;
  #lookalike: (Cell & { whole: string }) | undefined;
  readonly #lengths = new Set<number>();
  /** The number of times that look like dates, minus the number that do not. */
  #lookalikeLead = 0;

  get isSettled(): boolean {
    return !this.#looksLikeDates() && !this.readsFarFuture && !this.#unitless();
  }

  /** Times of 11 digits are taken as seconds, which puts them after the year 2286. */
  get readsFarFuture(): boolean {
    return this.#hasElevenDigits && unitOf(11, { unitsSeen: [...this.#units] }) === 'seconds';
  }

  add({ whole }: Epoch, cell: Cell): void {
    const isLookalike = isSpreadsheetDay(whole) || looksLikeDate(whole);
    if (isLookalike) this.#lookalike ??= { ...cell, whole };
    this.#lookalikeLead += isLookalike ? 1 : -1;
    this.#lengths.add(whole.length);

    const unit = unitOf(whole.length, {});
    if (whole.length === 11) this.#hasElevenDigits = true;
    else if (unit) this.#units.add(unit);
    else if (whole.length === 14 || whole.length === 17) this.#betweenUnits ??= cell;
  }

  conclude(): EpochUnit[] {
    if (this.#lookalike && this.#looksLikeDates()) {
      throw new LedgerfoldError({
        code: 'AMBIGUOUS_TIME',
        reason: `times such as ${quoted(this.#lookalike.value)} could be dates, or count from 1970`,
        remedy: remedyForLookalike(this.#lookalike),
        ...this.#lookalike.place,
      });
    }
    const unitless = this.#unitless();
    if (unitless) {
      throw new LedgerfoldError({
        code: 'AMBIGUOUS_TIME',
        reason: `the first rows do not show the unit of times such as ${quoted(unitless.value)}`,
        remedy: 'Pass --date-format with milliseconds, microseconds or nanoseconds.',
        ...unitless.place,
      });
    }
    return [...this.#units].sort();
  }

  /** A number of the same length as a date, such as 20200431, may be a slip. */
  #looksLikeDates(): boolean {
    return this.#lookalikeLead > 0 || (this.#lookalikeLead === 0 && this.#lengths.size === 1);
  }

  /** A time of unknown unit, if no time has a known one. Otherwise it is just a bad row. */
  #unitless(): Cell | undefined {
    return this.#units.size === 0 ? this.#betweenUnits : undefined;
  }
}

function isSpreadsheetDay(digits: string): boolean {
  return Number(digits) >= SPREADSHEET_DAYS.first && Number(digits) <= SPREADSHEET_DAYS.last;
}

function looksLikeDate(digits: string): boolean {
  // A spreadsheet may have dropped a leading zero.
  return LOOKALIKE.test(digits) || (digits.length % 2 === 1 && LOOKALIKE.test(`0${digits}`));
}

function remedyForLookalike({ value, whole }: Cell & { whole: string }): string {
  const ifEpoch = `--date-format ${unitOf(whole.length, {}) ?? 'microseconds'} for epoch time`;
  if (isSpreadsheetDay(whole)) {
    return `Format a spreadsheet's day numbers as dates and save again, or pass ${ifEpoch}.`;
  }
  const patterns = COMPACT_PATTERNS.filter((pattern) => {
    const form = parseDateFormat(pattern)!;
    const date = parseDate(value, form);
    const midnight = date ? midnightOf(date, form.date) + date.timeOfDay : NaN;
    return midnight >= Date.UTC(1900, 0) && midnight < Date.UTC(2100, 0);
  });
  if (patterns.length === 0) return `Write dates in full, as in 2020-04-09, or pass ${ifEpoch}.`;
  return `Pass --date-format ${listed(patterns, 'or')} for dates, or ${ifEpoch}.`;
}
