import { Decimal, LIMITS, quoted } from '@ledgerfold/core';
import { cellText } from './cell-text.js';
import { Refusal } from './refusal.js';

export type DecimalMark = '.' | ',';

/** A file's number format, as far as it is known. */
export interface NumberForm {
  /** Without a mark, only unambiguous amounts are accepted. */
  readonly mark?: DecimalMark;
  /** True if no sampled amount confirmed the mark, so `1,000` is still ambiguous. */
  readonly isAssumed?: boolean;
}

const ZERO = 0x30;
const MINUS = 0x2d;

/** The most digits that a double always holds exactly. */
const EXACT_DIGITS = 15;

/** Matches amounts such as `1,000`, which could mean one or a thousand. */
const AMBIGUOUS_AMOUNT = /^[+\u2212-]?[1-9]\d{0,2}[.,]\d{3}$/;

const PARTS: Record<DecimalMark, RegExp> = {
  '.': /^([+\u2212-]?)([\d,'\u2019 \u00a0\u2009\u202f]*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i,
  ',': /^([+\u2212-]?)([\d.'\u2019 \u00a0\u2009\u202f]*)(?:,(\d*))?(?:e([+-]?\d+))?$/i,
};

/** Digits in groups of three with one separator, or in Indian grouping: 12,34,567. */
const GROUPED = /^[1-9]\d{0,2}(\D)\d{3}(?:\1\d{3})*$|^[1-9]\d?(?:,\d\d)+,\d{3}$/;

export function readAmount(
  field: string,
  { mark, isAssumed }: NumberForm,
  maxExponent: number = LIMITS.amountExponent,
): Decimal | Refusal {
  const plain = readPlain(field, mark);
  if (plain) return plain;

  const text = cellText(field);
  if (isAmbiguousAmount(text) && (!mark || (isAssumed && !text.includes(mark)))) {
    return new Refusal({ code: 'ROW_AMBIGUOUS_AMOUNT', ...describeAmbiguity(text) });
  }
  const amount =
    readWith(text, mark ?? '.', maxExponent) ??
    (mark ? undefined : readWith(text, ',', maxExponent));
  if (amount) return amount;
  if (mark && impliedMark(text)) {
    return new Refusal({
      code: 'ROW_DECIMAL_MARK',
      reason: `${quoted(text)} does not fit this file's decimal mark, which is taken to be "${mark}"`,
      remedy: 'Fix the row, or pass --decimal-mark if the whole file is written this way.',
    });
  }
  const reason = text === '' ? 'the amount is empty' : `${quoted(text)} is not an amount`;
  return new Refusal({ code: 'ROW_BAD_AMOUNT', reason });
}

/** The ASCII characters that may separate groups of digits. Where the mark is only assumed, `1,000` is ambiguous. */
export function groupSeparatorsOf({ mark, isAssumed }: NumberForm): string[] {
  return [...(mark && !isAssumed ? [mark === '.' ? ',' : '.'] : []), ' ', "'"];
}

/** Returns the decimal mark if the trimmed text is a number with only one of the two. */
export function impliedMark(text: string): DecimalMark | undefined {
  const withPoint = readWith(text, '.') instanceof Decimal;
  const withComma = readWith(text, ',') instanceof Decimal;
  if (withPoint === withComma) return undefined;
  return withPoint ? '.' : ',';
}

export function isAmbiguousAmount(text: string): boolean {
  return AMBIGUOUS_AMOUNT.test(text);
}

/** The reason and remedy for an ambiguous amount. */
export function describeAmbiguity(text: string): { reason: string; remedy: string } {
  const meanings = `${readWith(text, '.')} or ${readWith(text, ',')}`;
  return {
    reason: `${quoted(text)} could be ${meanings}, and the first rows do not settle the decimal mark`,
    remedy: 'Pass --decimal-mark . for the first, or --decimal-mark , for the second.',
  };
}

/** The fast path: reads a plain amount without a regular expression. */
function readPlain(text: string, mark: DecimalMark | undefined): Decimal | undefined {
  if (text.length > LIMITS.amountDigits) return undefined;
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let units = 0;
  let point = -1;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) units = units * 10 + digit;
    else if (text[at] === mark && point < 0 && at > start) point = at;
    else return undefined;
  }
  if (text.length === start) return undefined;
  const scale = point < 0 ? 0 : text.length - point - 1;
  if (text.length <= EXACT_DIGITS) return new Decimal(BigInt(start ? -units : units), scale);
  return new Decimal(
    BigInt(point < 0 ? text : text.slice(0, point) + text.slice(point + 1)),
    scale,
  );
}

function readWith(
  text: string,
  mark: DecimalMark,
  maxExponent: number = LIMITS.amountExponent,
): Decimal | Refusal | undefined {
  const [, sign, whole = '', fraction = '', exponent] = PARTS[mark].exec(text) ?? [];
  // The slice bounds the work: anything longer is already over the digit limit.
  const digits = whole.slice(0, 2 * LIMITS.amountDigits).replace(/\D/g, '') + fraction;
  if (digits === '') return undefined;
  if (digits.length > LIMITS.amountDigits) {
    return new Refusal({
      code: 'LIMIT_AMOUNT_DIGITS',
      reason: `the amount ${quoted(text)} has more than the limit of ${LIMITS.amountDigits} digits`,
      remedy: 'Check that this column holds amounts.',
    });
  }
  const isGrouped = digits.length < whole.length + fraction.length;
  if (isGrouped && (exponent !== undefined || !GROUPED.test(whole))) return undefined;
  const power = Number(exponent ?? 0);
  if (Math.abs(power) > maxExponent) {
    return new Refusal({
      code: 'LIMIT_AMOUNT_EXPONENT',
      reason: `the amount ${quoted(text)} has an exponent past the limit of ${maxExponent}`,
      remedy: 'Check that this column holds amounts.',
    });
  }
  const units = BigInt(digits);
  return new Decimal(sign === '' || sign === '+' ? units : -units, fraction.length - power);
}
