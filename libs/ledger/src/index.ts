export { recogniseLedger } from './layout/choose-layout.js';
export type { Layout } from './layout/layout.js';
export { parseLayout } from './layout/parse-layout.js';
export type { LedgerOptions } from './options.js';
export { planLedger, type LedgerTable, type PlannedLedger } from './plan/plan-ledger.js';
export type { LedgerPlan } from './plan/plan.js';
export { createLedger, type Ledger, type RejectOptions, type ReadCounts } from './read/ledger.js';
export { strayTimeWarnings } from './stray-times.js';
export { toPostings } from './to-postings.js';
