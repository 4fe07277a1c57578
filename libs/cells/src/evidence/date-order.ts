import { LedgerfoldError, listed, quoted } from '@ledgerfold/core';
import { patternOf, type DateFormat } from '../date-format.js';
import { fits, hasEvidentOrder, isName, midnightOf, type WrittenDate } from '../date.js';
import type { Cell } from './sample.js';

const FORMATS: readonly DateFormat[] = [
  { order: 'dmy', shortYear: false, compact: false },
  { order: 'mdy', shortYear: false, compact: false },
  { order: 'ymd', shortYear: true, compact: false },
  { order: 'dmy', shortYear: true, compact: false },
  { order: 'mdy', shortYear: true, compact: false },
];

/** A layout's date format. */
export interface ExpectedDates {
  readonly format: DateFormat;
  /** As the layout writes it, with its separators. */
  readonly pattern: string;
  /** The user wrote the layout, so its format holds with any separator. */
  readonly isUsers: boolean;
}

/** One spelling of a day whose order is not evident. */
interface Day {
  readonly date: WrittenDate;
  readonly cell: Cell;
  readonly formats: readonly DateFormat[];
}

/** Finds the order of day, month and year in a sample's dates. */
export class DateOrderEvidence {
  /** In the order of their first rows. */
  readonly #days = new Map<string, Day>();
  /** How many rows fit each format. */
  readonly #fits = new Map<DateFormat, number>();

  get isSettled(): boolean {
    const [best, ...rivals] = this.#ranked();
    return rivals.every((rival) => this.#outweighs(best!, rival));
  }

  add(date: WrittenDate, cell: Cell): void {
    if (hasEvidentOrder(date)) return;
    const key = date.parts.join();
    if (!this.#days.has(key)) {
      const formats = FORMATS.filter((format) => fits(date, format));
      if (formats.length > 0) this.#days.set(key, { date, cell, formats });
    }
    for (const format of this.#days.get(key)?.formats ?? []) {
      this.#fits.set(format, (this.#fits.get(format) ?? 0) + 1);
    }
  }

  /** Gives `undefined` if no date needs a format, and none is expected. */
  conclude(expected?: ExpectedDates): DateFormat | undefined {
    if (this.#fits.size === 0) return expected?.format;
    const ranked = this.#ranked();
    const [best, ...rivals] = ranked as [DateFormat, ...DateFormat[]];

    const asExpected = expected && ranked.find((format) => covers(expected.format, format));
    const usual = this.#convention(ranked, asExpected, expected);
    if (usual && !ranked.some((format) => this.#outweighs(format, usual))) {
      return usual === asExpected ? expected!.format : usual;
    }
    const contenders = rivals.filter(
      (rival) =>
        this.#fits.get(rival) === this.#fits.get(best) ||
        (!this.#outweighs(best, rival) && this.#sortsOnlyBy(rival, best)),
    );
    if (contenders.length > 0) throw this.#ambiguous([best, ...contenders]);
    return best === asExpected ? expected!.format : best;
  }

  /** The format that the file is taken to have unless its dates outweigh it. */
  #convention(
    ranked: readonly DateFormat[],
    asExpected: DateFormat | undefined,
    expected: ExpectedDates | undefined,
  ): DateFormat | undefined {
    const days = [...this.#days.values()];
    if (expected && days.every((day) => isWrittenAs(expected.pattern, day.date))) return asExpected;
    const dayFirst = ranked.find(({ order }) => order === 'dmy');
    if (2 * days.filter(({ date }) => isDotted(date)).length > days.length) return dayFirst;
    if (expected) return expected.isUsers ? asExpected : undefined;
    const isSpreadsheetForm = days.every(({ date }) => isName(date.parts[1]) && !date.hasFinalDot);
    return isSpreadsheetForm && dayFirst && !this.#beginsWithYears(ranked, dayFirst)
      ? dayFirst
      : undefined;
  }

  /** Whether dates such as `23-Mar-14` vary less in their first part, and are sorted only by it. */
  #beginsWithYears(ranked: readonly DateFormat[], dayFirst: DateFormat): boolean {
    const yearFirst = ranked.find(({ order }) => order === 'ymd');
    const valuesOf = (part: number): number =>
      new Set([...this.#days.values()].map(({ date }) => date.parts[part])).size;
    return !!yearFirst && valuesOf(0) < valuesOf(2) && this.#sortsOnlyBy(yearFirst, dayFirst);
  }

  /** The formats that fit any date, best first. Short years stand for an order only if more fit. */
  #ranked(): DateFormat[] {
    const fitting = FORMATS.filter((format) => this.#fits.has(format));
    fitting.sort((a, b) => this.#fits.get(b)! - this.#fits.get(a)!);
    return fitting.filter(
      (format) => fitting.find(({ order }) => order === format.order) === format,
    );
  }

  /** More rows fit it, and not only those of one day, which may be a slip. */
  #outweighs(format: DateFormat, other: DateFormat): boolean {
    if (this.#fits.get(format)! <= this.#fits.get(other)!) return false;
    const decisive = ({ formats }: Day): boolean =>
      formats.includes(format) && !formats.includes(other);
    return [...this.#days.values()].filter(decisive).length > 1;
  }

  /** Whether the other days are in order by a rival, while the best format puts one out of order. */
  #sortsOnlyBy(rival: DateFormat, best: DateFormat): boolean {
    const daysOf = (format: DateFormat): number[] =>
      [...this.#days.values()]
        .filter(({ formats }) => formats.includes(format))
        .map(({ date }) => midnightOf(date, format));
    // Any two days are in order, one way round.
    return daysOf(rival).length > 2 && isSorted(daysOf(rival)) && !isSorted(daysOf(best));
  }

  #ambiguous(formats: readonly DateFormat[]): LedgerfoldError {
    const [{ cell, date }] = [...this.#days.values()] as [Day];
    const patterns = formats.map((format) =>
      patternOf(format).replace(/\W/g, date.separator.trim() || '/'),
    );
    const flags = patterns.map((pattern) => `--date-format ${pattern}`);
    return new LedgerfoldError({
      code: 'AMBIGUOUS_DATE_ORDER',
      reason: `the first rows do not settle whether dates such as ${quoted(cell.value)} are ${listed(patterns, 'or')}`,
      remedy: `Pass ${listed(flags, 'or')}.`,
      ...cell.place,
    });
  }
}

/** But not `23.01.17.`, which begins with the year in Hungary, and with the day in Croatia. */
function isDotted({ separator, hasFinalDot, parts }: WrittenDate): boolean {
  return separator === '.' && (!hasFinalDot || parts[2].length === 4);
}

function isSorted(times: readonly number[]): boolean {
  const steps = times.slice(1).map((time, at) => time - times[at]!);
  return steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
}

/** Whether the first format reads all the dates that the second does, and alike. */
function covers(format: DateFormat, other: DateFormat): boolean {
  return format.order === other.order && (format.shortYear || !other.shortYear);
}

/** A spreadsheet that saves an export changes its separators, its zeros or its months' form. */
function isWrittenAs(pattern: string, { parts, separator }: WrittenDate): boolean {
  return (
    separator === (/^\w+([-/.])/.exec(pattern.trim())?.[1] ?? ' ') &&
    parts.some(isName) === /mmm/i.test(pattern) &&
    (!/dd/i.test(pattern) || parts.every(({ length }) => length > 1))
  );
}
