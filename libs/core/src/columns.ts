/**
 * Decodes a batch column by column into typed arrays, with nothing allocated for each row.
 *
 * A decoder never finds a row wrong. It takes the plain forms and *declines* the rest, which the
 * caller reads with `RowBatch.row`: what a field means is defined once, in the general code. The
 * entries of a declined row are undefined. The arrays are overwritten when the parser next works.
 */
export interface ColumnDecoder {
  /** Once for each batch. */
  times(column: number, form: TimeColumnForm): TimeColumn;
  /** At most three for each batch. */
  codes(column: number, encode: Encoder): Int32Array;
  /**
   * Once for each batch. Takes digits with at most one `decimalMark`, or digits alone without one.
   * With `signs`, a column of 1 and -1 from `codes`, it applies them and declines a minus sign.
   */
  amounts(column: number, decimalMark?: '.' | ',', signs?: Int32Array): Limb[];
  /** The rows that any call so far has declined, in rising order. */
  declined(): number[];
}

/**
 * Gives a field's text a 32-bit code, or 0 to decline its row. The decoder remembers the answers,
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
 * Fifteen digits of each amount: signed integers below 10^15, which a double holds exactly. An
 * amount is the sum over its limbs of `values[row] / 10 ** scale`.
 */
export interface Limb {
  readonly scale: number;
  readonly values: Float64Array;
}
