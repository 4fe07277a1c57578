/**
 * Decodes a batch column by column into typed arrays, with no allocation per row.
 *
 * A decoder never rejects a row. It decodes the common forms and *declines* the rest, which the
 * caller reads with `RowBatch.row`, so that only the general code defines what a field means. The
 * entries of a declined row are undefined. The parser's next use overwrites the arrays.
 */
export interface ColumnDecoder {
  /** Call at most once per batch. */
  times(column: number, form: TimeColumnForm): TimeColumn;
  /** Call at most three times per batch. */
  codes(column: number, encode: Encoder): Int32Array;
  /**
   * Call at most once per batch. Accepts digits with at most one `decimalMark`, if that is given.
   * With `signs`, a column of 1 and -1 from `codes`, it applies them and declines a minus sign.
   */
  amounts(column: number, decimalMark?: '.' | ',', signs?: Int32Array): Limb[];
  /** Declines the rows whose text begins with this byte, after any spaces. */
  declineRowsFrom?(byte: number): void;
  /** The rows that any call so far has declined, in rising order. */
  declined(): number[];
}

/**
 * Maps a field's text to a 32-bit code, or to 0 to decline its row. The decoder caches the results,
 * so pass the same pure function for every batch.
 */
export type Encoder = (text: string) => number;

/** Pass the same object for every batch. */
export interface TimeColumnForm {
  /**
   * By the count of whole digits in an epoch time, the power of ten that turns it into
   * milliseconds: 3 for seconds, 0 or -3. A count with no entry is declined.
   */
  readonly epochExponents: readonly (number | undefined)[];
  /**
   * The order of ten-character dates: `YYYY-MM-DD`, or `DD/MM/YYYY` or `MM/DD/YYYY` with two of
   * the same `/`, `.` or `-`. Then may come `T` or a space, `HH:MM[:SS[.fraction]]`, and `Z`,
   * ` UTC` or `±HH:MM`. Without an order, dates are declined.
   */
  readonly dateOrder?: 'ymd' | 'dmy' | 'mdy';
  /** Turns a time with no zone, read as if it were UTC, into its instant. */
  readonly fromWallClock?: (wallClock: number) => number;
}

export interface TimeColumn {
  /** Whole milliseconds since 1970, rounded down. */
  readonly values: Float64Array;
  /** No decoded time lies outside these bounds. */
  readonly earliest: number;
  readonly latest: number;
}

/**
 * A 15-digit part of each amount: signed integers below 10^15, which a double holds exactly. An
 * amount is the sum over its limbs of `values[row] / 10 ** scale`.
 */
export interface Limb {
  readonly scale: number;
  readonly values: Float64Array;
}
