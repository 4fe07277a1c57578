import type { Decimal } from '@ledgerfold/core';
import type { Valuation } from '@ledgerfold/price-enricher';
import { withAccounts, type AccountValuation } from './breakdown.js';
import type { Tally } from './tally.js';

export interface DetailOptions {
  /** Adds `details` to the result, and changes nothing else in it. */
  readonly withDetails?: boolean;
}

/** Where a result comes from, and how far its ledgers confirm it. */
export interface Details {
  /** Each account's holdings at the end, sorted by name. They add up to the last total. */
  readonly accounts: readonly AccountValuation[];
  /** Each ledger that was counted, in the order of reading. */
  readonly checks: readonly LedgerCheck[];
}

export interface LedgerCheck {
  readonly path: string;
  /** Empty if the ledger states no balances of its own. */
  readonly balances: readonly CheckedBalance[];
}

/** How a token's rows compare with an export's running balance, over the whole file. */
export interface CheckedBalance {
  readonly token: string;
  /** The token, with the export's own name for it and its wallet, as in `BTC (XXBT, spot)`. */
  readonly label: string;
  readonly verdict: 'agrees' | 'differs' | 'unchecked';
  /** The export's balance after the last row, if that was found. */
  readonly closing?: Decimal;
  /** If they differ: the export's balance, less what the rows come to. */
  readonly gap?: Decimal;
  /** If they differ: the first line that is off, if that was found. */
  readonly line?: number;
  /** A balance before the first row, which the result lacks even if the rows agree. */
  readonly missingOpening?: Decimal;
  /** Whether it starts at another balance than the account's previous export leaves. */
  readonly isDiscontinuous: boolean;
}

/** Gives the field to add to a result, if the tally was made `withDetails`. */
export function detailsOf(
  { finalAccounts }: Tally,
  last: Valuation | undefined,
  checks: readonly LedgerCheck[],
): { details?: Details } {
  if (!finalAccounts) return {};
  const balances = Array.from(finalAccounts, ([name, sums]) => ({ name, balances: sums.list() }));
  const accounts = (last && withAccounts(last, balances).accounts) ?? [];
  return { details: { accounts, checks } };
}
