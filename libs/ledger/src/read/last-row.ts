/* A file's last row may have been cut off within its last cell, if no line ending follows it. */
import { cellText } from '@ledgerfold/cells';
import { quoted, type Fault, type RowBatch } from '@ledgerfold/core';
import type { Notice } from '@ledgerfold/dialect';
import { splitAmount } from '../fields/affixes.js';
import { holds } from '../fields/condition.js';
import type { AmountEnding, LedgerPlan } from '../plan/plan.js';
import { padded } from '../plan/sample.js';
import { fieldsOf, hasLineEnding } from './batch.js';
import type { PostingReader } from './posting-reader.js';

/** Whether a unit or a currency sign follows an amount's number. */
export function endsWithUnit(field: string): boolean {
  // The first test spares a usual ledger the patterns of affixes.
  if (!/[^\d.,-]/.test(field)) return false;
  return /[^\s)+\u2212\u2013-]/.test(splitAmount(cellText(field))?.after ?? '');
}

/** An amount's last mark and the digits after it, as zeros: `.00` for `$1,200.50`. */
export function fractionOf(field: string): string {
  const number = splitAmount(cellText(field))?.number ?? '';
  return /[.,]\d+$/.exec(number)?.[0].replace(/\d/g, '0') ?? '';
}

/** Gives a fault if the amounts of the other rows show that the last was cut off, or else any doubt. */
export function checkLastRow(
  rows: RowBatch,
  plan: LedgerPlan,
  reader: PostingReader,
): { fault?: Fault; notice?: Notice } {
  const { width, leastWidth, amountEnding, leaveOut } = plan;
  const last = rows.length - 1;
  const emptyRules = leaveOut.filter((rule) => holds(rule, ''));
  const hasDoubts = leastWidth !== undefined || amountEnding || emptyRules.length > 0;
  if (!hasDoubts || last < 0 || hasLineEnding(rows, last)) return {};
  const written = fieldsOf(rows, last);
  const fields = padded(written, width);
  if (written.length < (leastWidth ?? width) || !reader.hasTime(fields)) return {};

  const place = rows.locate(last);
  const column = written.length - 1;
  // A closing quote shows that its cell is whole.
  const isOpen = !place.text.endsWith('"');
  const doubt = (what: string): { notice: Notice } => {
    const text = `this last row ${what} and no line ending; check that it was not cut off`;
    return { notice: { kind: 'last row', line: place.line, text } };
  };
  if (isOpen && fields[column] === '' && emptyRules.some((rule) => rule.column === column)) {
    return doubt('is left out for an empty cell, but has nothing after that cell');
  }
  const lack = isOpen && column === amountEnding?.column && lackOf(fields[column]!, amountEnding);
  if (lack) {
    const reason = `this last row has no line ending, and its amount ${quoted(fields[column]!)} lacks the ${lack} that the first rows have`;
    const remedy = 'It may have been cut off. If it is whole, end it with a line break.';
    return { fault: { code: 'ROW_BAD_AMOUNT', reason, remedy, ...place } };
  }
  return written.length === leastWidth ? doubt('has too few fields') : {};
}

function lackOf(field: string, { hasUnit, fraction = '' }: AmountEnding): string | undefined {
  if (hasUnit) return endsWithUnit(field) ? undefined : 'unit';
  return fractionOf(field).startsWith(fraction) ? undefined : 'decimals';
}
