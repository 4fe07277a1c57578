import { Decimal } from '@ledgerfold/core';

export type DecimalMark = '.' | ',';

const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Such as `2.125`, which is 2125 where the point separates thousands. */
const LIKE_THOUSANDS = /^-?[1-9]\d{0,2}\.\d{3}$/;

export function parseDouble(text: string): number | undefined {
  const value = DOUBLE.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Writes the shortest decimal that gives `value`. With a mark, it never looks like thousands. */
export function numberText(value: number, mark: DecimalMark | undefined): string {
  const text = withoutExponent(String(value));
  if (mark === undefined) return text;
  const unambiguous = LIKE_THOUSANDS.test(text) ? `${text}0` : text;
  return mark === '.' ? unambiguous : unambiguous.replace('.', mark);
}

function withoutExponent(text: string): string {
  if (!text.includes('e')) return text;
  const [mantissa = '', exponent] = text.split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return String(new Decimal(BigInt(whole + fraction), fraction.length - Number(exponent)));
}
