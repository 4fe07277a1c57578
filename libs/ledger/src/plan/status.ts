/* The status column of the usual ledger. A layout says for itself which rows to leave out. */
import { Notices } from '@ledgerfold/dialect';
import { normalWord } from '../fields/word.js';
import { foreignLanguagesOf } from '../layout/choose-layout.js';
import type { Header } from '../layout/header.js';
import type { Language } from '../layout/languages.js';
import { means, spellingsOf, synonyms } from '../layout/vocabulary.js';
import { unknownStatus } from '../notices.js';
import type { LeaveOutRule } from './plan.js';
import { untilSettled, type SampleRow } from './sample.js';

/** Others, such as `kyc_status`, may not be about the row's transaction. */
const STATUS_KEY =
  /^(transaction|txn?|transfer|payment|order|deposit|withdraw(al)?)?(status|state)$/;

// prettier-ignore
const FAILED = [
  'FAILED', 'FAIL', 'FAILURE', 'UNSUCCESSFUL', 'ERROR', 'CANCELLED', 'CANCELED', 'CANCEL',
  'REJECTED', 'DECLINED', 'DENIED', 'REFUSED', 'EXPIRED', 'TIMEOUT', 'TIMED OUT', 'VOID', 'VOIDED',
  'ABORTED', 'ABANDONED', 'REVERTED', 'DROPPED',
];

// prettier-ignore
const DONE = [
  '', 'COMPLETED', 'COMPLETE', 'SUCCESS', 'SUCCESSFUL', 'SUCCEEDED', 'CONFIRMED', 'DONE', 'OK',
  'FINISHED', 'SETTLED', 'FILLED', 'EXECUTED', 'APPROVED', 'PROCESSED', 'CREDITED', 'POSTED',
  'CLEARED', 'PAID', 'SENT', 'RECEIVED',
];

export function statusColumns(header: Header): number[] {
  const languages = foreignLanguagesOf(header);
  return header.keys.flatMap((key, column) =>
    STATUS_KEY.test(key) || means(key, 'status', languages) ? column : [],
  );
}

/** The normalised words of English and of some other languages. */
export function statusWords(languages: readonly Language[]): Record<'failed' | 'done', string[]> {
  const translated = (topic: 'failed' | 'done'): string[] =>
    languages.flatMap((language) => synonyms(language[topic]).flatMap(spellingsOf).map(normalWord));
  return { failed: [...FAILED, ...translated('failed')], done: [...DONE, ...translated('done')] };
}

/**
 * A row with an unknown status counts, with a warning. The words of the first rows are warned of
 * here, once, so that a file that is full of them is still read fast.
 */
export function statusRules(
  header: Header,
  rows: Iterable<SampleRow>,
): { rules: LeaveOutRule[]; warnings: string[] } {
  const columns = statusColumns(header);
  if (columns.length === 0) return { rules: [], warnings: [] };
  const { failed, done } = statusWords(foreignLanguagesOf(header));
  const rules = columns.map((column) => ({ column, is: failed, keeps: [...done] }));
  const notices = new Notices();
  for (const { fields, line } of untilSettled(rows)) {
    const words = rules.map(({ column }) => normalWord(fields[column]!));
    if (words.some((word) => failed.includes(word))) continue;
    rules.forEach(({ keeps }, nth) => {
      if (keeps.includes(words[nth]!)) return;
      keeps.push(words[nth]!);
      notices.add(unknownStatus(words[nth]!, line));
    });
  }
  return { rules, warnings: notices.warnings() };
}
