import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { unitOf, type Epoch, type EpochUnit } from '../fields/epoch.js';
import { placeOf, type SampleValue } from './sample.js';

const YEAR = String.raw`(?:19|20)\d\d`;
const MONTH = '(?:0[1-9]|1[0-2])';
const DAY = String.raw`(?:0[1-9]|[12]\d|3[01])`;
const CLOCK = String.raw`(?:[0-2]\d(?:[0-5]\d){1,2})?`;

/** Compact dates that look like epoch times. A spreadsheet may have dropped a leading zero. */
const LOOKALIKES: readonly (readonly [pattern: string, digits: RegExp])[] = [
  ['YYYYMMDD', new RegExp(`^${YEAR}${MONTH}${DAY}${CLOCK}$`)],
  ['DDMMYYYY', new RegExp(`^${DAY}${MONTH}${YEAR}$`)],
  ['MMDDYYYY', new RegExp(`^${MONTH}${DAY}${YEAR}$`)],
];

/** Spreadsheet serial numbers for the days of the years 2000 to 2049. */
const SPREADSHEET_DAYS = { first: 36_526, last: 54_788 };

/** Finds the units of a sample's epoch times, and whether they are epoch times at all. */
export class EpochEvidence {
  readonly #units = new Set<EpochUnit>();
  #hasElevenDigits = false;
  #betweenUnits: SampleValue | undefined;
  #lookalike: (SampleValue & { remedy: string }) | undefined;
  /** The number of times that look like dates, minus the number that do not. */
  #lookalikeLead = 0;

  get isSettled(): boolean {
    return this.#lookalikeLead <= 0 && !this.readsFarFuture && !this.#unitless();
  }

  /** Times of 11 digits are taken as seconds, which puts them after the year 2286. */
  get readsFarFuture(): boolean {
    return this.#hasElevenDigits && unitOf(11, { unitsSeen: [...this.#units] }) === 'seconds';
  }

  add({ whole }: Epoch, sample: SampleValue): void {
    const remedy = remedyForLookalike(whole);
    if (remedy) this.#lookalike ??= { ...sample, remedy };
    this.#lookalikeLead += remedy ? 1 : -1;

    const unit = unitOf(whole.length, {});
    if (whole.length === 11) this.#hasElevenDigits = true;
    else if (unit) this.#units.add(unit);
    else if (whole.length === 14 || whole.length === 17) this.#betweenUnits ??= sample;
  }

  conclude(): EpochUnit[] {
    if (this.#lookalike && this.#lookalikeLead > 0) {
      throw new LedgerfoldError({
        code: 'AMBIGUOUS_TIME',
        reason: `times such as ${quoted(this.#lookalike.value)} could be dates, or count from 1970`,
        remedy: this.#lookalike.remedy,
        ...placeOf(this.#lookalike),
      });
    }
    const unitless = this.#unitless();
    if (unitless) {
      throw new LedgerfoldError({
        code: 'AMBIGUOUS_TIME',
        reason: `the first rows do not show the unit of times such as ${quoted(unitless.value)}`,
        remedy: 'Pass --date-format with milliseconds, microseconds or nanoseconds.',
        ...placeOf(unitless),
      });
    }
    return [...this.#units].sort();
  }

  /** A time of unknown unit, if no time has a known one. Otherwise it is just a bad row. */
  #unitless(): SampleValue | undefined {
    return this.#units.size === 0 ? this.#betweenUnits : undefined;
  }
}

function remedyForLookalike(digits: string): string | undefined {
  const ifEpoch = `--date-format ${unitOf(digits.length, {}) ?? 'microseconds'} for epoch time`;
  const [pattern] = LOOKALIKES.find(([, shape]) => shape.test(digits.padStart(8, '0'))) ?? [];
  if (pattern && digits.length >= 7)
    return `Pass --date-format ${pattern} for dates, or ${ifEpoch}.`;
  const day = Number(digits);
  if (day < SPREADSHEET_DAYS.first || day > SPREADSHEET_DAYS.last) return undefined;
  return `Format a spreadsheet's day numbers as dates and save again, or pass ${ifEpoch}.`;
}
