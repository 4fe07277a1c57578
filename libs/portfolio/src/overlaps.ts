import type { Query } from './ledger-reducer.js';
import type { LedgerSession, OpenLedger } from './ledger-session.js';
import type { ReadOptions } from './options.js';
import type { AddPartial, Correction } from './read-ledgers.js';

export class Overlaps {
  constructor(_session: LedgerSession, _query: Query, _options: ReadOptions) {}

  async isCopy(_ledger: OpenLedger): Promise<boolean> {
    return false;
  }

  watch(_ledger: OpenLedger): AddPartial | undefined {
    return undefined;
  }

  async conclude(): Promise<Correction[]> {
    return [];
  }
}
