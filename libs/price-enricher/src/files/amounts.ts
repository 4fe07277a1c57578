import { Decimal, LedgerfoldError, quoted, type Place } from '@ledgerfold/core';

export type DecimalMark = '.' | ',';

export interface WrittenAmount {
  readonly amount: string;
  /** The decimal mark, if the file's format or a directive specifies it. */
  readonly mark?: DecimalMark;
  readonly place: Place;
}

const MARKS: readonly DecimalMark[] = ['.', ','];

/** Matches an integer part with digit grouping: 1,234,567 or the Indian 12,34,567. */
const GROUPED = {
  '.': /^\+?[1-9]\d{0,2}(?:[,'’\s]\d{2,3})*[,'’\s]\d{3}(?=\.|$)/,
  ',': /^\+?[1-9]\d{0,2}(?:[.'’\s]\d{2,3})*[.'’\s]\d{3}(?=,|$)/,
};

function readWith(mark: DecimalMark, amount: string): Decimal | undefined {
  const plain = amount.replace(GROUPED[mark], (whole) => whole.replace(/\D/g, ''));
  if (mark === '.') return Decimal.parse(plain);
  return plain.includes('.') ? undefined : Decimal.parse(plain.replace(',', '.'));
}

/** The decimal marks with which an amount is a valid number: both, for `12` or `1,234`. */
export function possibleMarks(amount: string): DecimalMark[] {
  return MARKS.filter((mark) => readWith(mark, amount));
}

/** The marks that some amount proves to be in use, as `0,5` does and `1,234` does not. */
export function provenMarks(amounts: readonly WrittenAmount[]): DecimalMark[] {
  const proofs = amounts.map(({ amount }) => possibleMarks(amount));
  return [...new Set(proofs.filter((marks) => marks.length === 1).flat())];
}

export function parseAmount(written: WrittenAmount, proven: readonly DecimalMark[]): Decimal {
  const { amount, place } = written;
  const mark = markOf(written, proven);
  const price = readWith(mark, amount);
  if (price && price.sign >= 0) return price;
  throw new LedgerfoldError({
    code: 'PRICE_FILE_BAD_AMOUNT',
    reason: `${quoted(amount)} is not a price`,
    remedy: `Write a number that is not negative, such as 1234${mark}56.`,
    ...place,
  });
}

function markOf(
  { amount, mark, place }: WrittenAmount,
  proven: readonly DecimalMark[],
): DecimalMark {
  if (mark) return mark;
  const possible = possibleMarks(amount);
  if (possible.length < 2 || !/[.,]/.test(amount)) return possible[0] ?? '.';
  if (proven.length === 1) return proven[0]!;
  // A point is a decimal point in every price format, unless the file shows otherwise.
  if (proven.length === 0 && amount.includes('.')) return '.';
  const readings = MARKS.map((each) => readWith(each, amount)).join(' or ');
  throw new LedgerfoldError({
    code: 'AMBIGUOUS_PRICE',
    reason: `${quoted(amount)} could be ${readings}`,
    remedy: 'Write it with no thousands separator, or with a fourth decimal.',
    ...place,
  });
}
