import type { Balance } from '@ledgerfold/balance-reducer';
import { Decimal } from '@ledgerfold/core';
import { groupBy } from '../grouped.js';
import type { Evidence } from './evidence.js';
import { sumsOf } from './sums.js';

/** Negative balances that have one cause. */
export interface Negatives {
  readonly balances: readonly Balance[];
  readonly cause: string;
  /** The account's files list only some kinds of rows, so this shows no fault in them. */
  readonly isExpected: boolean;
}

/** Some exports write floats, such as 32.156874000000003, whose errors add up to less than this. */
const FLOAT_ERROR = new Decimal(1n, 11);

const MISSING_ROWS = 'rows are probably missing, such as those of an earlier period';

const PARTIAL = {
  trades: 'the export lists only trades, and no deposits or withdrawals',
  transfers: 'the export lists only deposits or withdrawals, and no trades',
};

export function negativesOf(account: readonly Evidence[]): Negatives[] {
  const ledgers = account.map(({ ledger }) => ledger);
  if (!ledgers.some(({ family }) => family)) return [];
  // A running balance either shows the same, or has led to a warning that says more.
  const explained = new Set(
    account
      .flatMap(({ file }) => file?.checks ?? [])
      .filter(({ verdict, opening, hasLeftOutRows }) =>
        hasLeftOutRows
          ? verdict === 'differs' || opening?.sign
          : verdict !== 'unchecked' || opening?.sign,
      )
      .map(({ token }) => token),
  );
  const negative = Array.from(sumsOf(...account.map(({ tally }) => tally)), ([token, balance]) => ({
    token,
    balance,
  }))
    .filter(({ token, balance }) => balance.plus(FLOAT_ERROR).sign < 0 && !explained.has(token))
    .sort((a, b) => (a.token < b.token ? -1 : 1));

  const [covers, ...others] = new Set(ledgers.map(({ layout }) => layout?.covers));
  const partial = covers && others.length === 0 ? PARTIAL[covers] : undefined;
  const causeOf = ({ token }: Balance): string =>
    partial ??
    ledgers.map(({ family }) => family?.whyNegative?.(token)).find(Boolean) ??
    MISSING_ROWS;
  return Array.from(groupBy(negative, causeOf), ([cause, balances]) => ({
    balances,
    cause,
    isExpected: partial !== undefined,
  }));
}
