import type { LedgerCheck } from './details.js';
import type { LedgerPartial, Query } from './ledger-reducer.js';
import type { LedgerSession, OpenLedger } from './ledger-session.js';
import type { ReadOptions } from './options.js';
import type { Place } from './place.js';
import type { Checks } from './proof/checks.js';
import type { Evidence } from './proof/evidence.js';
import type { Correction } from './read-ledgers.js';
import { hasRunningBalance } from './running-sums.js';
import { Tally } from './tally.js';

/**
 * Checks sums against the running balances of exports, and looks for balances that should not be
 * negative. It only gathers sums. The rest is in proof/, which the usual ledger never loads.
 */
export class Proof {
  readonly #session: LedgerSession;
  readonly #query: Query;
  readonly #options: ReadOptions;
  /** By plan, which every copy of an `OpenLedger` shares. */
  readonly #evidence = new Map<OpenLedger['plan'], Evidence>();
  readonly #ledgers: { path: string; evidence?: Evidence }[] = [];
  #checks: Checks | undefined;

  constructor(session: LedgerSession, query: Query, options: ReadOptions) {
    this.#session = session;
    this.#query = query;
    this.#options = options;
  }

  /** `fold` must read the ledger that it is given, whose bytes may be watched, and call `add`. */
  async check(ledger: OpenLedger, fold: (watched: OpenLedger) => Promise<void>): Promise<void> {
    const isChecked = hasRunningBalance(ledger.plan);
    // A usual ledger matters only where it may share an account with an export.
    const matters = isChecked || ledger.family || ledger.account !== ledger.path;
    const evidence: Evidence | undefined = matters ? { ledger, tally: new Tally() } : undefined;
    this.#ledgers.push({ path: ledger.path, evidence });
    if (!evidence) return fold(ledger);
    if (this.#query.tokens) evidence.tally.keepOnly(this.#query.tokens);
    this.#evidence.set(ledger.plan, evidence);
    if (!isChecked) return fold(ledger);
    await (await this.#load()).checkFile(evidence, fold);
  }

  /** Takes each partial of a ledger, and any later correction of its sums. */
  add(ledger: OpenLedger, partial: Omit<LedgerPartial, 'rejects'>, place?: Place): void {
    const evidence = this.#evidence.get(ledger.plan);
    if (!evidence) return;
    evidence.tally.add(partial);
    if (partial.running && place) evidence.keys?.add(partial.running, place);
  }

  /** Tells what follows from each account's files together, and gives the opening balances to add. */
  async conclude(): Promise<Correction[]> {
    const evidence = [...this.#evidence.values()];
    const mayBeNegative = ({ ledger, tally: { balances } }: Evidence): boolean =>
      ledger.family !== undefined &&
      balances.toPartial().some(([, sums]) => sums.some(([, , units]) => units.startsWith('-')));
    if (!this.#checks && !evidence.some(mayBeNegative)) return [];
    return (await this.#load()).checkAccounts(evidence);
  }

  /** What was found in each ledger. Call `conclude` first. */
  findings(): LedgerCheck[] {
    return this.#ledgers.map(({ path, evidence }) => ({
      path,
      balances: evidence?.findings ?? [],
    }));
  }

  async #load(): Promise<Checks> {
    const { Checks } = await import('./proof/checks.js');
    return (this.#checks ??= new Checks(this.#session, this.#query, this.#options));
  }
}
