import { readAmount, weighAmounts } from '@ledgerfold/cells';
import { Decimal, LedgerfoldError, quoted, type Place } from '@ledgerfold/core';

export type DecimalMark = '.' | ',';

export interface WrittenAmount {
  readonly amount: string;
  /** The decimal mark, if the file's format or a directive specifies it. */
  readonly mark?: DecimalMark;
  readonly place: Place;
}

const MARKS: readonly DecimalMark[] = ['.', ','];

function readWith(mark: DecimalMark, amount: string): Decimal | undefined {
  const value = readAmount(amount, { mark });
  return value instanceof Decimal ? value : undefined;
}

/** The decimal marks with which an amount is a valid number: both, for `12` or `1,234`. */
export function possibleMarks(amount: string): DecimalMark[] {
  return MARKS.filter((mark) => readWith(mark, amount));
}

/** Gives the reader of amounts that belong together. Only one such as `1,234` depends on the rest. */
export function amountReader(
  amounts: readonly WrittenAmount[],
): (written: WrittenAmount) => Decimal {
  let common: DecimalMark | undefined;
  const markOf = ({ amount, mark }: WrittenAmount): DecimalMark => {
    const possible = mark ? [mark] : possibleMarks(amount);
    if (possible.length < 2 || !/[.,]/.test(amount)) return possible[0] ?? '.';
    return (common ??= commonMark(amounts));
  };
  return (written) => {
    const mark = markOf(written);
    const price = readWith(mark, written.amount);
    if (price && price.sign >= 0) return price;
    throw new LedgerfoldError({
      code: 'PRICE_FILE_BAD_AMOUNT',
      reason: `${quoted(written.amount)} is not a price`,
      remedy: `Write a number that is not negative, such as 1234${mark}56.`,
      ...written.place,
    });
  };
}

function commonMark(amounts: readonly WrittenAmount[]): DecimalMark {
  const cells = amounts.map(({ amount, place }) => ({ value: amount, place }));
  try {
    return weighAmounts(cells).form.mark ?? '.';
  } catch (error) {
    if (!(error instanceof LedgerfoldError)) throw error;
    // No flag gives the mark of a price file.
    const remedy = 'Write it with no thousands separator, or with a fourth decimal.';
    throw new LedgerfoldError({ ...error.fault, code: 'AMBIGUOUS_PRICE', remedy });
  }
}
