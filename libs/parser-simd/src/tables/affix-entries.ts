/* Writes the entries that loop/affixes.ts reads. */
import type { Affixes, Leg } from '@ledgerfold/core';
import { AFFIXES, MAX_UNIT_DIGITS } from '../loop/affixes.js';
import type { LoopSpec } from '../loop/spec.js';

type Punctuation = Pick<LoopSpec, 'decimalMark' | 'groupSeparator'>;

/** Cuts an amount where the loop does, and asks the plan about the texts round its number. */
export function affixesIn(
  text: string,
  { leg, key, signed }: { leg: Leg; key: readonly string[]; signed: boolean },
  { decimalMark, groupSeparator }: Punctuation,
): Affixes | undefined {
  const start = Math.max(text.search(/\d/), 0);
  let end = start;
  for (let at = start; at < text.length; at++) {
    if (/\d/.test(text[at]!)) end = at + 1;
    else if (![decimalMark, groupSeparator].includes(text.charCodeAt(at))) break;
  }
  const affixes = leg.affixesOf?.(text.slice(0, start), text.slice(end), key);
  const isTaken = affixes && affixes.unitDigits.length <= MAX_UNIT_DIGITS;
  return isTaken && (signed || affixes.sign > 0) ? affixes : undefined;
}

/** `entry` is the zeroed part after the spelling. Without affixes, it declines. */
export function writeAffixes(entry: Buffer, affixes: Affixes | undefined): void {
  if (!affixes) return void entry.writeUInt8(1, AFFIXES.declines);
  const { sign, unitDigits } = affixes;
  const unused = MAX_UNIT_DIGITS - unitDigits.length;
  entry.write(unitDigits, AFFIXES.digits + unused);
  entry.fill(0xff, AFFIXES.mask + unused, AFFIXES.mask + MAX_UNIT_DIGITS);
  entry[AFFIXES.digitCount] = unitDigits.length;
  entry[AFFIXES.isNegative] = Number(sign < 0);
}
