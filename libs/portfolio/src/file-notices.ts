import { Notices } from '@ledgerfold/dialect';
import type { LedgerPartial } from './ledger-reducer.js';

/** Gathers the notices of one file from its partials, in any order. */
export class FileNotices {
  readonly #notices = new Notices();
  readonly #counts = { rows: 0, rejected: 0 };

  add(partial: Pick<LedgerPartial, 'notices' | 'rows' | 'rejected'>, firstLine: number): void {
    for (const notice of partial.notices ?? []) this.#notices.add(notice, firstLine);
    this.#counts.rows += partial.rows;
    this.#counts.rejected += partial.rejected;
  }

  /** Gives the file's warnings. Throws if every row was bad. */
  conclude(): string[] {
    this.#notices.assertSomeRowIsGood(this.#counts);
    return this.#notices.warnings();
  }
}
