import { printable } from '@ledgerfold/core';
import { groupBy } from '../grouped.js';
import { createPeriodAt, type Query } from '../ledger-reducer.js';
import type { LedgerSession, OpenLedger } from '../ledger-session.js';
import type { ReadOptions } from '../options.js';
import type { Correction } from '../read-ledgers.js';
import { checkFile } from './check-file.js';
import type { Evidence } from './evidence.js';
import { findingsOf } from './findings.js';
import { negativesOf } from './negatives.js';
import { followBalances, type Opening } from './openings.js';
import * as wording from './wording.js';

/** Runs the checks, and tells their findings as notes and warnings. */
export class Checks {
  readonly #session: LedgerSession;
  readonly #query: Query;
  readonly #options: ReadOptions;

  constructor(session: LedgerSession, query: Query, options: ReadOptions) {
    this.#session = session;
    this.#query = query;
    this.#options = options;
  }

  async checkFile(evidence: Evidence, fold: (watched: OpenLedger) => Promise<void>): Promise<void> {
    const { input } = evidence.ledger;
    const { checks } = (evidence.file = await checkFile(this.#session, evidence, fold));
    const byVerdict = groupBy(checks, ({ verdict }) => verdict);
    const {
      agrees: agreeing = [],
      differs: differing = [],
      unchecked = [],
    } = Object.fromEntries(byVerdict);
    this.#session.warn(input, wording.differences(differing));
    if (agreeing.length > 0 && differing.length === 0)
      this.#session.note(input, wording.agreement(agreeing));
    if (unchecked.length > 0) this.#session.note(input, wording.unchecked(unchecked));
  }

  async checkAccounts(evidence: readonly Evidence[]): Promise<Correction[]> {
    const corrections: Correction[] = [];
    for (const [name, account] of groupBy(evidence, ({ ledger }) => ledger.account)) {
      const { openings, jumps } = followBalances(account, this.#query);
      const missing = groupBy(openings, (each) => each.evidence);
      for (const [opened, ofFile] of missing) {
        const { ledger, tally } = opened;
        const partial = await this.#open(ledger, ofFile);
        if (!partial) continue;
        tally.add(partial);
        corrections.push({ ledger, partial });
        missing.delete(opened);
      }
      const jumpsByFile = groupBy(jumps, (each) => each.evidence);
      for (const [{ ledger }, ofFile] of jumpsByFile) {
        this.#session.warn(ledger.input, [wording.jumped(ofFile)]);
      }
      for (const each of account) {
        each.findings = findingsOf(
          each.file?.checks ?? [],
          missing.get(each),
          jumpsByFile.get(each),
        );
      }
      const subject = account.length === 1 ? account[0]!.ledger.path : name;
      for (const negatives of negativesOf(account)) {
        const text = printable(`${subject}: ${wording.negative(negatives)}`);
        if (negatives.isExpected) this.#options.onNote?.(text);
        else this.#session.warnings.push(text);
      }
    }
    return corrections;
  }

  /** Tells of a file's opening balances, and gives them as a partial if they are to be added. */
  async #open(
    { input, options }: OpenLedger,
    openings: readonly Opening[],
  ): Promise<Correction['partial'] | undefined> {
    const { before = Infinity, tokens, periods } = this.#query;
    const warn = (text: string): undefined => void this.#session.warn(input, [text]);
    const found = openings.filter(({ amount }) => amount);
    const missed = openings.filter(({ amount }) => !amount);
    if (options.openingBalances && missed.length > 0) warn(wording.openingNotFound(missed));
    if (found.length === 0) return undefined;
    if (!options.openingBalances) return warn(wording.openingLeftOut(found));
    const { time } = found[0]!;
    if (time >= before) return warn(wording.openingAfterCutoff(found));

    this.#session.note(input, wording.openingAdded(found));
    const sums = found
      .filter(({ check }) => tokens?.includes(check.token) ?? true)
      .map(({ check, amount }) => [check.token, 0, String(amount!.units), amount!.scale] as const);
    const period = periods ? (await createPeriodAt(periods))(time).label : '';
    return { balances: [[period, sums]], times: null, rows: 0, leftOut: 0, rejected: 0 };
  }
}
