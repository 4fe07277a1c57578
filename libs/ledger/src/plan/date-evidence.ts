import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { patternOf, type DateFormat } from '../fields/date-format.js';
import { midnightOf, speaksForItself, type WrittenDate } from '../fields/date.js';
import { listed } from '../fields/refusal.js';
import { placeOf, type SampleValue } from './sample.js';

const FORMATS: readonly DateFormat[] = [
  { order: 'dmy', shortYear: false, compact: false },
  { order: 'mdy', shortYear: false, compact: false },
  { order: 'ymd', shortYear: true, compact: false },
  { order: 'dmy', shortYear: true, compact: false },
  { order: 'mdy', shortYear: true, compact: false },
];

/** Finds the format that most of a sample's dates fit. */
export class DateEvidence {
  readonly #fits = FORMATS.map(() => 0);
  #first: SampleValue | undefined;
  #allDotted = true;

  get isSettled(): boolean {
    return this.#leaders().length < 2;
  }

  add(date: WrittenDate, sample: SampleValue): void {
    if (speaksForItself(date)) return;
    for (const [index, format] of FORMATS.entries()) {
      if (Number.isNaN(midnightOf(date, format))) continue;
      this.#fits[index]!++;
      this.#first ??= sample;
      this.#allDotted &&= /^\d\d?\./.test(sample.value);
    }
  }

  /** `undefined` where no date needs a format. */
  conclude(): DateFormat | undefined {
    const leaders = this.#leaders();
    if (leaders.length < 2) return leaders[0];
    // Where dates are written with dots, the day comes first.
    const dayFirst = leaders.find(({ order }) => order === 'dmy');
    if (dayFirst && this.#allDotted) return dayFirst;

    const first = this.#first!;
    const separator = /[-/.]/.exec(first.value)?.[0] ?? '/';
    const patterns = leaders.map((format) => patternOf(format).replace(/\W/g, separator));
    const flags = patterns.map((pattern) => `--date-format ${pattern}`);
    throw new LedgerfoldError({
      code: 'AMBIGUOUS_DATE_ORDER',
      reason: `the first rows do not settle whether dates such as ${quoted(first.value)} are ${listed(patterns, 'or')}`,
      remedy: `Pass ${listed(flags, 'or')}.`,
      ...placeOf(first),
    });
  }

  /** One for each order. Years of two digits are allowed only where they make more dates fit. */
  #leaders(): DateFormat[] {
    const most = Math.max(1, ...this.#fits);
    const best = FORMATS.filter((_, index) => this.#fits[index] === most);
    return best.filter((format) => best.find(({ order }) => order === format.order) === format);
  }
}
