import type { PostingColumns } from './postings.js';

/**
 * What a kernel is to do with each row. It names columns, and leaves the meaning of their words to
 * the functions here, which must be pure: each is asked once for each spelling. A function gets
 * the texts of its own columns. Pass the same plan for every batch.
 */
export interface KernelPlan {
  /** A row with another count of fields is declined. */
  readonly width: number;
  /** A row may leave off the fields after so many. None of those may be read. */
  readonly leastWidth?: number;
  /** A row whose text begins with this byte, after any spaces, is declined. */
  readonly commentByte?: number;
  /** Without one, only whole amounts are taken. */
  readonly decimalMark?: '.' | ',';
  /** The ASCII characters that may stand between an amount's groups of three whole digits. */
  readonly groupSeparators?: readonly string[];
  readonly time?: {
    readonly columns: readonly number[];
    patternOf(texts: readonly string[]): TimePattern | undefined;
  };
  /** Applied in order, to rows that have a valid time. */
  readonly filters: readonly RowFilter[];
  readonly legs: readonly Leg[];
  /** The name of each key. The list may grow. Key 0 takes the postings that nobody wants. */
  readonly keys: readonly string[];
  /** With this, postings are summed. Without it, they are listed as columns. */
  readonly grouping?: Grouping;
  /** With this, rows are summed by their own texts. The plan then has no time, legs, keys or grouping. */
  readonly group?: GroupPlan;
}

/** Sums each of some columns apart, for each combination of texts in others. */
export interface GroupPlan {
  readonly by: readonly number[];
  /** The name of the group that has these texts. */
  keyOf(texts: readonly string[]): string;
  /** Each may have a sign. One that is empty makes no posting, and its row counts all the same. */
  readonly amounts: readonly number[];
  /** Keeps the least and the most amount of each sum. */
  readonly keepsRange: boolean;
}

export interface RowFilter {
  readonly column: number;
  verdictOf(text: string): 'keep' | 'leave out' | 'decline';
  /** Whether all texts that begin with this visible ASCII character are kept, to spare asking. */
  keepsAllFrom(character: string): boolean;
  /** The verdict on every text but a few, which spares asking about a column that never repeats. */
  readonly usually?: { readonly verdict: 'keep' | 'leave out'; readonly except: readonly string[] };
}

/** One posting of each row: a key, and the sum of some amounts, each times its sign. */
export interface Leg {
  /** Gives the index of the key. With `'none if zero'`, any other amount is declined. */
  readonly key: Word<number | 'none if zero'>;
  readonly signs: Word<readonly Sign[]>;
  /** An amount with a minus sign is declined, unless it is `signed`. */
  readonly amounts: readonly {
    column: number;
    signed: boolean;
    mayBeEmpty: boolean;
    dashIsEmpty?: boolean;
  }[];
  /**
   * What the texts before an amount's first digit and after its number's last mean, beside the
   * texts of the key. Without this or an answer, an amount may have nothing but a sign.
   */
  affixesOf?(before: string, after: string, key: readonly string[]): Affixes | undefined;
  /** The leg makes no posting where all its amounts are empty, or a word means `'none'`. */
  readonly optional: boolean;
  /** A word may mean `'none'` though the leg is not optional. */
  readonly isConditional?: boolean;
}

/** A factor for an amount, or the sign that its size gets whatever its own. */
export type Sign = 1 | -1 | 'plus size' | 'minus size';

/** The meaning of the text round a number, such as brackets, a currency sign or a unit. */
export interface Affixes {
  readonly sign: 1 | -1;
  /** The digits that the number must end with, and that are not its own: the 1 of `12.51INCH`. */
  readonly unitDigits: string;
}

/** Some columns whose texts repeat, and what they mean. */
interface Word<Meaning> {
  readonly columns: readonly number[];
  meaningOf(texts: readonly string[]): Meaning | 'none' | 'decline';
}

/** Describes all the times that differ from one text only in the digits that count. */
export interface TimePattern {
  /**
   * What each digit of the text counts, in order: `d`ays from 1, `h`ours, `m`inutes, `s`econds, or
   * the `f`raction of a second. `e` is up to 11 digits of epoch seconds, and `.` is fixed, as are
   * digits past the end. It depends on where the digits are, not on their values.
   */
  readonly digits: string;
  /** The instant at which every count is at its least. NaN if the fixed digits make no time. */
  readonly origin: number;
  readonly lastDay?: number;
  /** Hours run to 12, which counts as 0. */
  readonly isTwelveHour?: boolean;
  /** Clocks change: a time that comes to `at` or more is moved `by` so many milliseconds. */
  readonly change?: { readonly at: number; readonly by: number };
}

/** Which postings are summed, and which are summed apart. Times are milliseconds since 1970. */
export interface Grouping {
  readonly before: number;
  wants(key: string): boolean;
  /** The period that holds a time, from `start` up to, and without, `end`. */
  periodAt?(time: number): { readonly label: string; readonly start: number; readonly end: number };
}

export interface KernelResult {
  /** The rows that the caller must read itself, in rising order. */
  readonly declined: readonly number[];
  /** How many of the other rows made no posting. */
  readonly leftOut: number;
  /** With a grouping or a group. It is one object for all of a parser's batches. */
  readonly sums?: RunningSums;
  /** Without either. The arrays are overwritten when the parser next works. */
  readonly columns?: PostingColumns;
}

/** The sums that a kernel has kept since they were last drained. */
export interface RunningSums {
  /** About how many there are. */
  readonly size: number;
  /** Hands them over, with the bounds of the times of all postings, wanted or not. */
  drain(): { sums: PackedSums[]; earliest: number; latest: number };
}

/**
 * Sums by period and key, as plain JSON. A daily history has so many that an object for each
 * would keep the garbage collector busy.
 */
export interface PackedSums {
  /** Their labels, or the empty string where there are no periods. */
  readonly periods: readonly string[];
  readonly keys: readonly string[];
  /** In rising order. A sum has a part for each, which counts units of a `Decimal` of that scale. */
  readonly scales: readonly number[];
  /** How many integers each sum takes. */
  readonly width: number;
  /**
   * Little-endian 64-bit integers, in base64. A sum has its parts, and then two integers that are
   * read as four of 32 bits: how many rows count there, how many postings it has, and the index of
   * its period and of its key. With `keepsRange`, its least and its most amount follow. Each has a
   * part for every second scale, beginning with the second. A `GroupPlan` has the index of the
   * amount in the place of a period's, and counts its rows with the first.
   */
  readonly cells: string;
}
