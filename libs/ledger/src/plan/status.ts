/* The status column of the usual ledger. A layout says for itself which rows to leave out. */
import { normalWord } from '../fields/word.js';
import { foreignLanguagesOf } from '../layout/choose-layout.js';
import type { Header } from '../layout/header.js';
import { means, spellingsOf, synonyms } from '../layout/vocabulary.js';
import { Notices, unknownStatus } from '../notices.js';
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

/**
 * A row with an unknown status counts, with a warning. The words of the first rows are warned of
 * here, once, so that a file that is full of them is still read fast.
 */
export function statusRules(
  header: Header,
  rows: Iterable<SampleRow>,
): { rules: LeaveOutRule[]; warnings: string[] } {
  const languages = foreignLanguagesOf(header);
  const translated = (topic: 'failed' | 'done'): string[] =>
    languages.flatMap((language) => synonyms(language[topic]).flatMap(spellingsOf).map(normalWord));
  const failed = [...FAILED, ...translated('failed')];
  const rules = header.keys.flatMap((key, column) =>
    STATUS_KEY.test(key) || means(key, 'status', languages)
      ? { column, is: failed, keeps: [...DONE, ...translated('done')] }
      : [],
  );
  const notices = new Notices();
  for (const { fields, line } of rules.length > 0 ? untilSettled(rows) : []) {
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
