import type { Decimal } from '@ledgerfold/core';
import type { BalanceKey } from '@ledgerfold/ledger';
import type { CheckedBalance } from '../details.js';
import type { OpenLedger } from '../ledger-session.js';
import type { Tally } from '../tally.js';
import type { KeyTotals } from './key-totals.js';

/** What is known of one ledger. */
export interface Evidence {
  readonly ledger: OpenLedger;
  readonly tally: Tally;
  /** Set while a ledger that has a running balance is read. */
  keys?: KeyTotals;
  /** Set once a ledger that has a running balance has been read. */
  file?: FileCheck;
  /** Set once all the ledgers of its account have been read. */
  findings?: readonly CheckedBalance[];
}

export interface FileCheck {
  readonly checks: readonly BalanceCheck[];
  /** The times of its earliest and latest rows. */
  readonly start: number;
  readonly end: number;
  /** How many steps its earliest second has. Another download may begin within that second. */
  readonly stepsAtStart: number;
}

/** How the sum of one key's rows compares with the export's running balance. */
export interface BalanceCheck extends BalanceKey {
  readonly verdict: 'agrees' | 'differs' | 'unchecked';
  /** The export's balance before its first row and after its last, where they were found. */
  readonly opening?: Decimal;
  readonly closing?: Decimal;
  /** The closing balance, less the opening balance and the sum. */
  readonly gap?: Decimal;
  /** The earliest row that does not follow from the balance before it. */
  readonly firstOff?: { readonly line: number; readonly isFeeSign: boolean };
  /** Amounts that differ by no more than this count as equal. It is 0 unless balances are rounded. */
  readonly tolerance?: Decimal;
  /** Every balance that it had, if its rows are few and all were read. */
  readonly passed?: readonly Decimal[];
  /** Whether the running balance counts rows that the result leaves out. */
  readonly hasLeftOutRows: boolean;
}
