import { Decimal, LedgerfoldError } from '@ledgerfold/core';
import {
  describeAmbiguity,
  impliedMark,
  isAmbiguousAmount,
  readAmount,
  type DecimalMark,
  type NumberForm,
} from '../amount.js';
import { checkFlag, untilSettled, type Cell, type Finding } from './sample.js';

/** Sampling stops at this lead in votes. A smaller lead could come from a few stray amounts. */
const SAFE_LEAD = 20;

interface AmountOptions {
  /** The user's `--decimal-mark`. */
  readonly given?: DecimalMark;
  /** The mark that this kind of file is known to have. It decides where the amounts do not. */
  readonly expected?: DecimalMark;
  readonly delimiter?: string;
  /** The cells of the other columns. Decimal commas among them put an assumed point in doubt. */
  readonly neighbours?: Iterable<Cell>;
}

/** Finds a file's decimal mark. Amounts with the other one become bad rows. */
export function weighAmounts(
  cells: Iterable<Cell>,
  options: AmountOptions = {},
): Finding<NumberForm> {
  const { given } = options;
  const weigh = (cells: Iterable<Cell>): NumberForm => formOf(cells, options);
  if (given) {
    const flag = { text: `--decimal-mark ${given}`, form: { mark: given } };
    return { form: flag.form, detected: [], warnings: checkFlag(cells, flag, weigh, readerOf) };
  }
  const form = weigh(cells);
  return { form, detected: form.mark === ',' ? ['decimal commas'] : [], warnings: [] };
}

function formOf(
  cells: Iterable<Cell>,
  { delimiter = ',', expected, neighbours }: AmountOptions,
): NumberForm {
  // Spreadsheets use semicolons in locales where the comma is the decimal mark.
  const conventional = delimiter === ';' ? ',' : '.';
  const votes = { '.': 0, ',': 0 };
  const lead = (): number => Math.abs(votes['.'] - votes[',']);
  const ambiguous: Cell[] = [];
  let firstShown: DecimalMark | undefined;
  for (const cell of untilSettled(cells, () => lead() >= SAFE_LEAD)) {
    if (isAmbiguousAmount(cell.value)) ambiguous.push(cell);
    else if (/[.,]/.test(cell.value)) {
      const mark = impliedMark(cell.value);
      if (mark) votes[mark]++;
      firstShown ??= mark;
    }
  }

  const assumed = (mark: DecimalMark): NumberForm => {
    const isDoubted = mark === '.' && ambiguous[0] && neighbours && hasDecimalCommas(neighbours);
    if (isDoubted) throw ambiguousMark(ambiguous[0]!);
    return { mark, isAssumed: true };
  };

  if (expected && votes[expected === '.' ? ',' : '.'] === 0) return { mark: expected };
  if (lead() === 0) {
    const doubt = ambiguous.find(
      ({ value, isMoney }) => conventional === ',' || isMoney || value.includes(','),
    );
    if (doubt) throw ambiguousMark(doubt);
    const mark = conventional === '.' ? '.' : firstShown;
    return mark ? assumed(mark) : {};
  }

  const mark = votes['.'] > votes[','] ? '.' : ',';
  if (mark === '.' && delimiter === ',') return { mark };
  // These look like decimals, and this mark would make each a thousand times as large.
  const thousands = ambiguous.filter(({ value }) => !value.includes(mark));
  const support = lead() + Number(mark === conventional);
  const isSafe = support > thousands.length || (mark === conventional && lead() > 1);
  if (!isSafe) throw ambiguousMark(thousands[0]!);
  // One amount does not settle those that come after the sample either.
  return lead() === 1 && thousands.length === 0 ? assumed(mark) : { mark };
}

function hasDecimalCommas(cells: Iterable<Cell>): boolean {
  try {
    return formOf(cells, {}).mark === ',';
  } catch (error) {
    if (error instanceof LedgerfoldError) return false;
    throw error;
  }
}

function readerOf(form: NumberForm): (value: string) => string | undefined {
  return (value) => {
    const amount = readAmount(value, form);
    return amount instanceof Decimal ? String(amount) : undefined;
  };
}

function ambiguousMark({ value, place }: Cell): LedgerfoldError {
  const fault = { code: 'AMBIGUOUS_DECIMAL_MARK', ...describeAmbiguity(value) };
  return new LedgerfoldError({ ...fault, ...place });
}
