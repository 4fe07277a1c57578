/*
 * Compares ledgers after all have been summed. The sums are not redone: the rows in shared periods
 * are read again, and those that repeat are taken off. So an index or a cluster changes nothing here.
 */
import type { Correction } from '../read-ledgers.js';
import { compareRows } from './compare-rows.js';
import type { Context } from './context.js';
import { warnOfDoubleCover } from './double-cover.js';
import type { Findings } from './findings.js';
import { grouped } from '../grouped.js';
import { tellFindings, tellLimits, warnOfPipes } from './messages.js';
import { overlapsAmong } from './periods.js';
import type { SeenLedger } from './seen-ledger.js';

export async function compareLedgers(
  ledgers: readonly SeenLedger[],
  context: Context,
): Promise<Correction[]> {
  const all: Findings[] = [];
  const kinds = context.options.duplicates === 'keep' ? [] : grouped(ledgers, ({ kind }) => kind);
  for (const ofKind of kinds) all.push(...(await compareKind(ofKind, context)));
  tellFindings(
    all.flatMap((findings) => findings.list()),
    context,
  );
  warnOfDoubleCover(ledgers, context);
  return all.flatMap((findings) => findings.corrections());
}

async function compareKind(ledgers: readonly SeenLedger[], context: Context): Promise<Findings[]> {
  const { before } = context.query;
  for (const overlap of overlapsAmong(ledgers, before)) warnOfPipes(overlap.ledgers, context);
  const readable = ledgers.filter((seen) => seen.canBeReadAgain);
  const all: Findings[] = [];
  for (const overlap of overlapsAmong(readable, before)) {
    const findings = await compareRows(overlap, context);
    tellLimits(overlap.ledgers, findings.isSample, context);
    all.push(findings);
  }
  return all;
}
