export { history, type History, type HistoryOptions } from './history.js';
export type { CheckedBalance, DetailOptions, Details, LedgerCheck } from './details.js';
export { LEDGER_REDUCER } from './fold-ledger.js';
export type { Account, AccountOptions, ReadOptions } from './options.js';
export { portfolio, type Portfolio, type PortfolioOptions } from './portfolio.js';
export { readAccounts } from './read-accounts.js';
export {
  writeIndex,
  writeIndexes,
  type IndexesReport,
  type IndexReport,
} from './sidecar/write-index.js';
export type { RowCounts } from './tally.js';
export type { AccountValuation, Breakdown } from './breakdown.js';
export type { Report, ValueOptions } from './valuation.js';
