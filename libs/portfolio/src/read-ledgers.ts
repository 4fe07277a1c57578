import type { LedgerPartial, Query } from './ledger-reducer.js';
import { LedgerSession, type OpenLedger, type SessionOptions } from './ledger-session.js';
import { Overlaps } from './overlaps.js';
import { Proof } from './proof.js';
import { foldWithIndex } from './sidecar/fold-with-index.js';
import type { Tally } from './tally.js';

/** A partial, and the line of its file that it counts as line 1. */
export type AddPartial = (partial: Omit<LedgerPartial, 'rejects'>, firstLine: number) => void;

/** What a comparison of ledgers adds to the sums of one of them, or takes from them. */
export interface Correction {
  readonly ledger: OpenLedger;
  readonly partial: Omit<LedgerPartial, 'rejects'>;
}

/** Adds the ledgers of some files, folders and patterns to `tally`, and gives their warnings. */
export async function readLedgers(
  paths: readonly string[],
  query: Query,
  tally: Tally,
  options: SessionOptions & { readonly useIndex?: boolean },
): Promise<string[]> {
  const session = new LedgerSession(paths, options);
  const overlaps = new Overlaps(session, query, options);
  const proof = new Proof(session, query, options);

  async function read(ledger: OpenLedger): Promise<void> {
    if (await overlaps.isCopy(ledger)) return;
    const watchers = [overlaps.watch(ledger), proof.watch(ledger)];
    const add: AddPartial = (partial, firstLine) => {
      tally.add(partial);
      for (const watch of watchers) watch?.(partial, firstLine);
    };
    if (options.useIndex !== false && (await foldWithIndex(session, ledger, query, add))) return;
    for await (const { partial, firstLine } of session.fold(ledger, query)) add(partial, firstLine);
  }

  await session.forEach(read, async () => {
    for (const { partial } of await overlaps.conclude()) tally.add(partial);
    for (const { partial } of await proof.conclude()) tally.add(partial);
  });
  return session.warnings;
}
