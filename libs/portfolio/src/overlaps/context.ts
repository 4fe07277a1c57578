import type { BalanceReducer } from '@ledgerfold/balance-reducer';
import type { createLedger } from '@ledgerfold/ledger';
import type { readRows } from '@ledgerfold/pipeline';
import type { Query } from '../ledger-reducer.js';
import type { LedgerSession } from '../ledger-session.js';
import type { ReadOptions } from '../options.js';

/** The readers are passed in, since the bundle would otherwise load a second copy of each. */
export interface Context {
  readonly session: LedgerSession;
  readonly query: Query;
  readonly options: ReadOptions;
  readonly readRows: typeof readRows;
  readonly createLedger: typeof createLedger;
  /** Creates one that sums as the query asks. */
  createReducer(): BalanceReducer;
}
