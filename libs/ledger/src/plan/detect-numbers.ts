import { LedgerfoldError } from '@ledgerfold/core';
import { eitherWay, markShownBy, readsEitherWay, type NumberForm } from '../fields/amount.js';
import { placeOf, untilSettled, type SampleRow, type SampleValue } from './sample.js';

/** With a smaller lead in votes, a mark may yet be a few stray amounts'. */
const SAFE_LEAD = 20;

/** Finds the decimal mark that most amounts show. Those that show the other become bad rows. */
export function detectNumbers(
  rows: Iterable<SampleRow>,
  columns: readonly number[],
  delimiter: string,
): NumberForm {
  // Semicolons are what a spreadsheet writes where the comma is the decimal mark.
  const assumesPoint = delimiter !== ';';
  const votes = { '.': 0, ',': 0 };
  let firstShown: NumberForm['mark'];
  let doubtful: SampleValue | undefined;
  const likelyDecimals: SampleValue[] = [];

  for (const row of untilSettled(rows, () => Math.abs(votes['.'] - votes[',']) >= SAFE_LEAD)) {
    for (const column of columns) {
      const value = row.fields[column]!.trim();
      if (readsEitherWay(value)) {
        if (assumesPoint && value.includes('.')) likelyDecimals.push({ value, row });
        else doubtful ??= { value, row };
      } else if (/[.,]/.test(value)) {
        const mark = markShownBy(value);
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
  if (doubtful) throw ambiguous(doubtful);
  const mark = assumesPoint ? '.' : firstShown;
  return mark ? { mark, isAssumed: true } : {};
}

function ambiguous(sample: SampleValue): LedgerfoldError {
  const fault = { code: 'AMBIGUOUS_DECIMAL_MARK', ...eitherWay(sample.value) };
  return new LedgerfoldError({ ...fault, ...placeOf(sample) });
}
