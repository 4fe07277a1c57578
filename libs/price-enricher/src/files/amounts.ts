import { readAmount, weighAmounts } from '@ledgerfold/cells';
import { Decimal, LedgerfoldError, quoted, type Place } from '@ledgerfold/core';

export type DecimalMark = '.' | ',';

export interface WrittenAmount {
  readonly amount: string;
  /** The decimal mark, if the file's format or a directive specifies it. */
  readonly mark?: DecimalMark;
  /** Its cell names a currency, as `1.200 €` does, so it seldom has three decimals. */
  readonly isMoney?: boolean;
  /** It has no quotes in a file of commas, as a number with a decimal point needs none. */
  readonly isBare?: boolean;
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
  delimiter: string | undefined,
): (written: WrittenAmount) => Decimal {
  let common: DecimalMark | undefined;
  const markOf = ({ amount, mark, isBare, place }: WrittenAmount): DecimalMark => {
    const possible = mark ? [mark] : possibleMarks(amount);
    if (possible.length < 2 || !/[.,]/.test(amount)) return possible[0] ?? '.';
    common ??= commonMark(amounts, delimiter);
    if (common === '.' || !isBare) return common;
    const reason = `${quoted(amount)} seems to have a decimal point, but other prices have decimal commas`;
    throw ambiguousPrice(reason, place);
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

/** Whether a price was read as thousands, though its separator could be a decimal mark. */
export function mayHaveStrayMark({ amount }: WrittenAmount, price: Decimal): boolean {
  return price.scale === 0 && /^\+?\d{1,3}[.,]\d{3}$/.test(amount);
}

export function ambiguousPrice(reason: string, place: Place): LedgerfoldError {
  // No flag gives the mark of a price file.
  const remedy = 'Write it with no thousands separator, or with a fourth decimal.';
  return new LedgerfoldError({ ...place, code: 'AMBIGUOUS_PRICE', reason, remedy });
}

function commonMark(amounts: readonly WrittenAmount[], delimiter: string | undefined): DecimalMark {
  const cells = amounts.map(({ amount, place, isMoney }) => ({ value: amount, place, isMoney }));
  try {
    return weighAmounts(cells, { delimiter }).form.mark ?? '.';
  } catch (error) {
    throw error instanceof LedgerfoldError
      ? ambiguousPrice(error.fault.reason, error.fault)
      : error;
  }
}
