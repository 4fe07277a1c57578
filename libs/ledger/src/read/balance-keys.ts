/* Names the running balances of an export, so that postings can be summed for each of them. */
import { normalToken } from '@ledgerfold/core';
import { clipped } from '../fields/word.js';
import type { LedgerPlan } from '../plan/plan.js';

/** A balance runs apart for each way of writing a token, and for each wallet. */
export interface BalanceKey {
  readonly token: string;
  readonly spelling: string;
  /** Empty if the export names none. */
  readonly wallet: string;
}

/** No token holds a line break, and none is empty. */
const SEPARATOR = '\n';

export function walletColumnsOf({ balances = [] }: LedgerPlan): number[] {
  return [...new Set(balances.flatMap(({ wallet }) => wallet))];
}

export function keyName(token: string, written: string, walletCells: readonly string[]): string {
  const wallet = walletCells.map(clipped).filter(Boolean).join(' / ');
  return token + SEPARATOR + normalToken(clipped(written)) + SEPARATOR + wallet;
}

/** The name for the postings of left-out rows, which only the running balance counts. */
export function leftOutName(name: string): string {
  return SEPARATOR + name;
}

/** Reads the name that a posting has in place of its token, with `byRunningBalance`. */
export function parseBalanceKey(text: string): BalanceKey & { name: string; isLeftOut: boolean } {
  const isLeftOut = text.startsWith(SEPARATOR);
  const name = isLeftOut ? text.slice(SEPARATOR.length) : text;
  const [token = '', spelling = '', ...wallet] = name.split(SEPARATOR);
  return { name, token, spelling, wallet: wallet.join(SEPARATOR), isLeftOut };
}
