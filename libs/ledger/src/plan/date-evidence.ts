import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { patternOf, type DateFormat } from '../fields/date-format.js';
import { midnightOf, hasEvidentOrder, type WrittenDate } from '../fields/date.js';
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
    return this.#bestFormats().length < 2;
  }

  add(date: WrittenDate, sample: SampleValue): void {
    if (hasEvidentOrder(date)) return;
    for (const [index, format] of FORMATS.entries()) {
      if (Number.isNaN(midnightOf(date, format))) continue;
      this.#fits[index]!++;
      this.#first ??= sample;
      this.#allDotted &&= /^\d\d?\./.test(sample.value);
    }
  }

  /** Returns the best format, or `undefined` if no date needs one. */
  conclude(): DateFormat | undefined {
    const bestFormats = this.#bestFormats();
    if (bestFormats.length < 2) return bestFormats[0];
    // Where dates are written with dots, the day comes first.
    const dayFirst = bestFormats.find(({ order }) => order === 'dmy');
    if (dayFirst && this.#allDotted) return dayFirst;

    const first = this.#first!;
    const separator = /[-/.]/.exec(first.value)?.[0] ?? '/';
    const patterns = bestFormats.map((format) => patternOf(format).replace(/\W/g, separator));
    const flags = patterns.map((pattern) => `--date-format ${pattern}`);
    throw new LedgerfoldError({
      code: 'AMBIGUOUS_DATE_ORDER',
      reason: `the first rows do not settle whether dates such as ${quoted(first.value)} are ${listed(patterns, 'or')}`,
      remedy: `Pass ${listed(flags, 'or')}.`,
      ...placeOf(first),
    });
  }

  /** The best-fitting formats, one per order. Two-digit years win only if more dates fit them. */
  #bestFormats(): DateFormat[] {
    const most = Math.max(1, ...this.#fits);
    const best = FORMATS.filter((_, index) => this.#fits[index] === most);
    return best.filter((format) => best.find(({ order }) => order === format.order) === format);
  }
}
