import type { Source } from '@ledgerfold/source';
import type { LedgerCheck } from './details.js';
import type { LedgerPartial, Query } from './ledger-reducer.js';
import { LedgerSession, type OpenLedger, type SessionOptions } from './ledger-session.js';
import { Overlaps } from './overlaps.js';
import type { Place } from './place.js';
import { Proof } from './proof.js';
import { foldWithIndex } from './sidecar/fold-with-index.js';
import type { Tally } from './tally.js';
import { TokenChoice } from './token-choice.js';

export type AddPartial = (partial: Omit<LedgerPartial, 'rejects'>, place: Place) => void;

/** What a comparison of ledgers adds to the sums of one of them, or takes from them. */
export interface Correction {
  readonly ledger: OpenLedger;
  readonly partial: Omit<LedgerPartial, 'rejects'>;
}

type Options = SessionOptions & { readonly useIndex?: boolean };

interface Reader {
  read(ledger: OpenLedger): Promise<void>;
  conclude(): Promise<void>;
  checks(): LedgerCheck[];
}

/** Adds the ledgers of some files, folders, patterns and streams to `tally`. */
export async function readLedgers(
  sources: readonly Source[],
  query: Query,
  tally: Tally,
  options: Options,
): Promise<{ warnings: string[]; checks: LedgerCheck[] }> {
  const session = new LedgerSession(sources, options);
  const choice = query.tokens && new TokenChoice(query.tokens, options);
  // It waits for the first ledger, on which the tokens to read may depend.
  let reader: Reader | undefined;

  await session.forEach(
    (ledger) => {
      if (!reader) {
        const tokens = choice?.candidates(session.isOnly(ledger) ? ledger : undefined);
        if (tokens) tally.keepOnly(tokens);
        reader = readerOf(session, { ...query, tokens }, tally, options);
      }
      choice?.meet(ledger);
      return reader.read(ledger);
    },
    async () => reader?.conclude(),
  );
  if (choice) tally.keepOnly(choice.conclude(tally.balances));
  return { warnings: session.warnings, checks: reader?.checks() ?? [] };
}

function readerOf(session: LedgerSession, query: Query, tally: Tally, options: Options): Reader {
  const overlaps = new Overlaps(session, query, options);
  const proof = new Proof(session, query, options);

  async function read(ledger: OpenLedger): Promise<void> {
    if (await overlaps.isCopy(ledger)) return;
    const watch = overlaps.watch(ledger);
    await proof.check(ledger, (watched) =>
      fold(watched, (partial, place) => {
        count({ ledger, partial }, place);
        watch?.(partial, place);
      }),
    );
  }

  async function fold(ledger: OpenLedger, add: AddPartial): Promise<void> {
    if (options.useIndex !== false && (await foldWithIndex(session, ledger, query, add))) return;
    for await (const { partial, place } of session.fold(ledger, query)) add(partial, place);
  }

  function count({ ledger, partial }: Correction, place?: Place): void {
    tally.add(partial, ledger.account);
    proof.add(ledger, partial, place);
  }

  async function conclude(): Promise<void> {
    for (const correction of await overlaps.conclude()) count(correction);
    for (const correction of await proof.conclude()) count(correction);
  }

  return { read, conclude, checks: () => proof.findings() };
}
