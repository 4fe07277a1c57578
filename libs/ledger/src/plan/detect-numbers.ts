import { LedgerfoldError } from '@ledgerfold/core';
import {
  describeAmbiguity,
  impliedMark,
  isAmbiguousAmount,
  type NumberForm,
} from '../fields/amount.js';
import { placeOf, untilSettled, type SampleRow, type SampleValue } from './sample.js';

/** Sampling stops at this lead in votes. A smaller lead could come from a few stray amounts. */
const SAFE_LEAD = 20;

/** Detects the decimal mark by majority. Amounts with the other mark become bad rows. */
export function detectNumbers(
  rows: Iterable<SampleRow>,
  columns: readonly number[],
  delimiter: string,
): NumberForm {
  // Spreadsheets use semicolons in locales where the comma is the decimal mark.
  const assumesPoint = delimiter !== ';';
  const votes = { '.': 0, ',': 0 };
  let firstShown: NumberForm['mark'];
  let firstAmbiguous: SampleValue | undefined;
  const likelyDecimals: SampleValue[] = [];

  for (const row of untilSettled(rows, () => Math.abs(votes['.'] - votes[',']) >= SAFE_LEAD)) {
    for (const column of columns) {
      const value = row.fields[column]!.trim();
      if (isAmbiguousAmount(value)) {
        if (assumesPoint && value.includes('.')) likelyDecimals.push({ value, row });
        else firstAmbiguous ??= { value, row };
      } else if (/[.,]/.test(value)) {
        const mark = impliedMark(value);
        if (mark) votes[mark]++;
        firstShown ??= mark;
      }
    }
  }

  if (votes['.'] > votes[',']) return { mark: '.' };
  if (votes[','] > votes['.']) {
    // One stray comma must not turn a file of amounts like 1.250 into thousands.
    if (likelyDecimals.length > votes[',']) throw ambiguous(likelyDecimals[0]!);
    return { mark: ',' };
  }
  if (firstAmbiguous) throw ambiguous(firstAmbiguous);
  const mark = assumesPoint ? '.' : firstShown;
  return mark ? { mark, isAssumed: true } : {};
}

function ambiguous(sample: SampleValue): LedgerfoldError {
  const fault = { code: 'AMBIGUOUS_DECIMAL_MARK', ...describeAmbiguity(sample.value) };
  return new LedgerfoldError({ ...fault, ...placeOf(sample) });
}
