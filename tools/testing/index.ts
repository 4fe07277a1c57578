export { csvText, cutAt, cuts, ledgerText, SEEDED } from './arbitraries.js';
export { itInBatches } from './batches.js';
export { naiveBalances, naiveRecords } from './naive.js';
export { collect, failureOf, scratchFolder } from './scratch.js';
