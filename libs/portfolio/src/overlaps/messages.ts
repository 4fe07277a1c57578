import { listed } from '@ledgerfold/core';
import type { Context } from './context.js';
import type { Finding } from './findings.js';
import { grouped } from '../grouped.js';
import { hasUnclearTimes } from './periods.js';
import type { SeenLedger } from './seen-ledger.js';

const MAX_NAMED = 3;
const MAX_TOLD = 10;

export function namesOf(ledgers: Iterable<SeenLedger>): string {
  const names = Array.from(ledgers, ({ name }) => name).sort();
  return listed(names, 'and', MAX_NAMED);
}

/** Tells of each ledger in a line of its own, and of all after the first few in one line. */
export function tellFindings(findings: readonly Finding[], context: Context): void {
  const { session, options } = context;
  const isDropping = options.duplicates === 'drop';
  for (const ofKind of grouped(findings, (each) => each.kind + isWarning(each, isDropping))) {
    const rest = ofKind.splice(MAX_TOLD);
    const tell = (finding: Finding, text: string): void => {
      const { input } = finding.seen.ledger;
      if (isWarning(finding, isDropping)) session.warn(input, [text]);
      else session.note(input, text);
    };
    for (const finding of ofKind) tell(finding, textOf(finding, isDropping));
    if (rest.length === 0) continue;
    const rows = rest.reduce((sum, { rows }) => sum + rows, 0);
    const all = { ...rest[0]!, rows, others: new Set(rest.flatMap(({ others }) => [...others])) };
    const prefix = rest.length > 1 ? `in this and ${rest.length - 1} more of the files, ` : '';
    tell(all, prefix + textOf(all, isDropping));
  }
}

/** Says where a comparison may have missed rows. */
export function tellLimits(
  ledgers: readonly SeenLedger[],
  isSample: boolean,
  { session }: Context,
): void {
  const note = (seen: SeenLedger, text: (others: string) => string): void =>
    session.note(seen.ledger.input, text(namesOf(ledgers.filter((other) => other !== seen))));
  if (isSample) {
    note(ledgers[0]!, (others) => `only a sample of its rows was compared with ${others}`);
  }
  const unclear = ledgers.find(hasUnclearTimes);
  if (unclear) {
    note(unclear, (others) => `its times are unclear, so they are compared as text with ${others}`);
  }
}

/** Warns if any of some ledgers, whose periods overlap, came through a pipe and was not kept. */
export function warnOfPipes(ledgers: readonly SeenLedger[], { session }: Context): void {
  const pipe = ledgers.find((seen) => !seen.canBeReadAgain);
  if (!pipe) return;
  const others = namesOf(ledgers.filter((seen) => seen !== pipe));
  session.warn(pipe.ledger.input, [
    `it cannot be read twice, so it was not compared with ${others}, and any rows that they share count twice; save it as a file, or pass --duplicates keep if they share none`,
  ]);
}

/** An export may change a valuation between downloads, while a usual ledger's cells are the user's. */
function isWarning({ kind, seen }: Finding, isDropping: boolean): boolean {
  return kind === 'equal' ? !isDropping : kind !== 'same' && seen.ledger.family !== undefined;
}

function textOf({ kind, rows, others, isSample }: Finding, isDropping: boolean): string {
  const number = `${isSample ? 'at least ' : ''}${rows}`;
  const [some, are, count, them] =
    rows === 1 ? ['row', 'is', 'counts', 'it'] : ['rows', 'are', 'count', 'them'];
  const also = `${number} ${some} ${are} also in ${namesOf(others)}`;
  if (kind === 'same') return `${also}, with the same id, and ${count} once`;
  if (kind === 'changed') {
    return `${also} by id, but with another time or amount, and ${count} in each; if the files were exported in two time zones, give each its "tz" with --accounts`;
  }
  if (kind === 'alike') {
    return `${also} by time and amounts, but not by other cells, and ${count} in each; if the files overlap, take ${them} out of one`;
  }
  if (isDropping) return `${also}, and ${count} once`;
  return `${also}, with no id to tell a duplicate by, and ${count} in each; pass --duplicates drop to count ${them} once, or --duplicates keep if that is right`;
}
