import { dirname, isAbsolute, relative } from 'node:path';
import { LedgerfoldError, listed, quoted, type Fault } from '@ledgerfold/core';
import type { Account } from '../options.js';
import { inAccount, labelOf } from './check-accounts.js';
import type { AccountFile } from './find-account-files.js';
import { FACT_KEYS, KEYS } from './keys.js';

interface Run {
  readonly accounts: readonly Account[];
  readonly hasSeveralFiles: boolean;
}

/** Adds to a file's error how to give what it advises for that file alone. */
export function withAccountAdvice(
  error: LedgerfoldError,
  { path, account }: AccountFile,
  { accounts, hasSeveralFiles }: Run,
): unknown {
  const { fault, cause } = error;
  const label = account && labelOf(account, accounts.indexOf(account));
  const source = account?.definedIn?.[0] ?? accounts[0]?.definedIn?.[0];
  if (fault.code.startsWith('USAGE_')) {
    return label && isOwnValue(fault, account) ? inAccount(error, label, source) : error;
  }

  const keys = keysAdvisedBy(fault);
  const [first] = keys;
  const isAboutFile = fault.file?.startsWith(path === '-' ? 'standard input' : path);
  if (!first || !isAboutFile || !(hasSeveralFiles || account || first in FACT_KEYS)) return error;

  const set = `set ${listed(keys.map(quoted), 'or')}`;
  const pair = `"${first}": ${KEYS[first]!.advised ?? '"..."'}`;
  const entry = `{"files": [${JSON.stringify(pathFor(source, path))}], ${pair}}`;
  const advice = label
    ? `For this account alone, ${set} in ${label}${source ? ` of ${source}` : ''}, as in ${pair}.`
    : source
      ? `For this file alone, ${set} in a further account of ${source}: ${entry}`
      : `For this file alone, ${set} in a file for --accounts: {"version": 1, "accounts": [${entry}]}`;
  // A fact has no flag, so this is all the advice there is.
  const remedy = first in FACT_KEYS ? advice : `${fault.remedy} ${advice}`;
  return new LedgerfoldError({ ...fault, remedy }, { cause });
}

/** Whether a value that means nothing is the account's, and not a flag's. */
function isOwnValue({ code }: Fault, { options = {} }: Account): boolean {
  return Object.entries(options).some(
    ([key, value]) => value !== undefined && KEYS[key]?.usageCode === code,
  );
}

/** The keys for the flags and facts that a remedy names, in its order. */
function keysAdvisedBy({ code, remedy }: Fault): string[] {
  const needsFact = code === 'LAYOUT_NEEDS_FACT';
  return Object.entries(KEYS)
    .map(([key, { flag }]) => ({
      key,
      at: flag || needsFact ? remedy.indexOf(flag ?? quoted(key)) : -1,
    }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at)
    .map(({ key }) => key);
}

/** A path as an accounts file must write it. */
function pathFor(source: string | undefined, path: string): string {
  return !source || path === '-' || isAbsolute(path) ? path : relative(dirname(source), path);
}
