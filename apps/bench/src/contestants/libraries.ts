import { assertBalances, readPortfolio } from '../harness/answer.js';
import type { Contestant } from '../harness/race.js';
import type { Ledger } from '../ledger.js';
import { programPath } from '../paths.js';
import { roughSeconds } from './product.js';

/** The CSV libraries that ledgerfold adapts. Each has its program in src/programs. */
export const LIBRARIES = ['papaparse', 'csv-parse', 'csv-parser', 'fast-csv'] as const;

/** The library without its adapter, on a plain ledger, with ledgerfold's own work for each row. */
export function calledDirectly(ledger: Ledger, library: (typeof LIBRARIES)[number]): Contestant {
  return {
    entrant: { name: `${library}, called directly`, role: 'peer', workers: 1, arithmetic: 'exact' },
    args: [programPath(`direct-${library}.js`), ledger.path],
    roughSeconds: roughSeconds(ledger, library),
    check: (stdout) => assertBalances(readPortfolio(stdout), ledger.balances, 'exact'),
  };
}
