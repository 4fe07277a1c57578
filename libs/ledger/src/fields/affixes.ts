/* The text round an amount's number: its sign, its brackets, and its unit or currency sign. */
import type { Affixes } from '@ledgerfold/core';
import { isSignOf } from './currency-signs.js';
import { normalWord } from './word.js';

export interface AmountParts {
  readonly before: string;
  readonly number: string;
  readonly after: string;
}

/** A point after a letter ends a sign, as in `Rs.500`, and does not begin the number. */
const NUMBER = /(?:(?<!\p{L})[.,])?\d(?:[\d.,'\u2019 \u00a0\u2009\u202f]*\d)?[.,]?(?:e[+-]?\d+)?/iu;

const DIRECTION_MARKS = /[\u200e\u200f]/g;
const MINUS = /[\u2212\u2013]/g;
const BEFORE = /^([\s(+-]*)(.*?)([\s(+-]*)$/s;
const AFTER = /^([\s)+-]*)(.*?)([\s)-]*)$/s;

/** By what is left of the affixes without the units. */
// prettier-ignore
const SIGNS: Readonly<Record<string, 1 | -1>> = {
  '1': 1, '+1': 1, '1+': 1, '-1': -1, '1-': -1, '(1)': -1,
};

export function splitAmount(text: string): AmountParts | undefined {
  const match = NUMBER.exec(text);
  if (!match) return zeroIn(text);
  const [number] = match;
  const [before, after] = [text.slice(0, match.index), text.slice(match.index + number.length)];
  return { before, number, after };
}

/** A spreadsheet's accounting format writes zero as a currency sign and a dash. */
function zeroIn(text: string): AmountParts | undefined {
  const [, leading, trailing] = /^([^\s()+-]+)\s*-$|^-\s*([^\s()+-]+)$/.exec(text) ?? [];
  const unit = leading ?? trailing;
  return unit === undefined ? undefined : { before: unit, number: '0', after: '' };
}

/**
 * Says what affixes mean in a row whose token has these `names`. Where they mean nothing,
 * it gives any unit that is the cause.
 */
export function readAffixes(
  before: string,
  after: string,
  names: readonly string[],
): Affixes | { foreignUnit?: string } {
  const [, open = '', leading = '', inner = ''] = BEFORE.exec(tidied(before))!;
  const [, close = '', trailing = '', outer = ''] = partsAfter(tidied(after), names);
  const sign = SIGNS[`${open}${inner}1${close}${outer}`.replace(/\s/g, '')];
  if (!sign) return {};
  const unitDigits = close === '' && trailing !== '' ? digitsBefore(trailing, names) : '';
  const foreignUnit = [leading, unitDigits + trailing].find((unit) => !isUnitOf(unit, names));
  return foreignUnit === undefined ? { sign, unitDigits } : { foreignUnit };
}

/** A token may itself end like a sign, as `USD+` and `ETH(OLD)` do. */
function partsAfter(after: string, names: readonly string[]): readonly string[] {
  const isName = after.trim() !== after && names.includes(normalWord(after));
  return isName ? [after, ' ', after] : AFTER.exec(after)!;
}

/** The digits that a name such as `1INCH` has before `rest`. They look like the number's own. */
function digitsBefore(rest: string, names: readonly string[]): string {
  const word = normalWord(rest);
  const name = names.find((name) => /^\d/.test(name) && name.replace(/^\d+/, '') === word);
  return name?.slice(0, -word.length) ?? '';
}

function isUnitOf(unit: string, names: readonly string[]): boolean {
  return (
    unit === '' || names.includes(normalWord(unit)) || names.some((name) => isSignOf(unit, name))
  );
}

function tidied(affix: string): string {
  return affix.replace(DIRECTION_MARKS, '').replace(MINUS, '-');
}
