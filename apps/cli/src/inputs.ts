import { LedgerfoldError } from '@ledgerfold/core';
import { readAccounts, type Account } from '@ledgerfold/portfolio';
import type { LedgerFlags } from './flags.js';
import { readText } from './read-text.js';

/** Files that a run reads, which no output may overwrite. */
export interface Inputs {
  readonly ledgers: readonly string[];
  readonly accounts?: readonly Account[];
  readonly priceFiles?: readonly string[];
}

/** The ledgers that the arguments and `--accounts` name. There must be some. */
export async function inputsOf(ledgers: readonly string[], flags: LedgerFlags): Promise<Inputs> {
  if (flags.accounts !== undefined) {
    return { ledgers, accounts: await readAccounts(flags.accounts, readText) };
  }
  if (ledgers.length > 0) return { ledgers };
  throw new LedgerfoldError({
    code: 'USAGE_NO_LEDGER',
    reason: 'no ledger was named',
    remedy: 'Name a CSV file, or - for standard input. Pass --help to see examples.',
  });
}
