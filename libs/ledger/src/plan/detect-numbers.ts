import { LedgerfoldError } from '@ledgerfold/core';
import { eitherWay, markShownBy, readsEitherWay, type NumberForm } from '../fields/amount.js';
import { placeOf, untilSettled, type SampleRow, type SampleValue } from './sample.js';

/** Finds the decimal mark that most amounts show. Those that show the other become bad rows. */
export function detectNumbers(
  rows: Iterable<SampleRow>,
  columns: readonly number[],
  delimiter: string,
): NumberForm {
  // Semicolons are what a spreadsheet writes where the comma is the decimal mark.
  const assumesPoint = delimiter !== ';';
  const votes = { '.': 0, ',': 0 };
  let first: NumberForm['mark'];
  let doubtful: SampleValue | undefined;

  for (const row of untilSettled(rows, () => first !== undefined)) {
    for (const column of columns) {
      const value = row.fields[column]!.trim();
      if (readsEitherWay(value)) {
        if (!assumesPoint || value.includes(',')) doubtful ??= { value, row };
      } else if (/[.,]/.test(value)) {
        const mark = markShownBy(value);
        if (mark) votes[mark]++;
        first ??= mark;
      }
    }
  }

  if (votes['.'] !== votes[',']) return { mark: votes['.'] > votes[','] ? '.' : ',' };
  if (doubtful) {
    const fault = { code: 'AMBIGUOUS_DECIMAL_MARK', ...eitherWay(doubtful.value) };
    throw new LedgerfoldError({ ...fault, ...placeOf(doubtful) });
  }
  if (first) return { mark: first, isAssumed: true };
  return assumesPoint ? { mark: '.', isAssumed: true } : {};
}
