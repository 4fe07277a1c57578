import { dirname, isAbsolute, relative } from 'node:path';
import { LedgerfoldError, listed, quoted, type Fault } from '@ledgerfold/core';
import type { Account } from '../options.js';
import { inAccount, labelOf } from './check-accounts.js';
import type { AccountFile } from './find-account-files.js';
import { FACT_KEYS, KEYS } from './keys.js';

interface Run {
  readonly accounts: readonly Account[];
  readonly files: readonly AccountFile[];
}

/** Adds to a file's error how to give what it advises for that file alone. */
export function withAccountAdvice(error: LedgerfoldError, file: AccountFile, run: Run): unknown {
  const { fault, cause } = error;
  const { path, account } = file;
  if (fault.code.startsWith('USAGE_')) {
    if (!account || !isOwnValue(fault, account)) return error;
    return inAccount(error, labelIn(run, account), account.definedIn?.[0]);
  }
  if (!fault.file?.startsWith(path === '-' ? 'standard input' : path)) return error;

  const withRemedy = (remedy: string): LedgerfoldError =>
    new LedgerfoldError({ ...fault, remedy }, { cause });
  const keys = keysAdvisedBy(fault);
  if (keys.length === 0) {
    const unwanted = account && ownKeyAdvisedAgainst(fault, account);
    if (!unwanted) return error;
    return withRemedy(
      `${fault.remedy} Here that is ${quoted(unwanted)} in ${placeOf(run, account)}.`,
    );
  }

  const isMember = fault.file.startsWith(`${path}/`);
  const advice = `For this ${isMember ? 'archive' : 'file'} alone, ${howToSet(keys, file, run)}`;
  // A fact has no flag, so this is all the advice there is.
  if (keys[0]! in FACT_KEYS) {
    const unpack = `An account holds a whole archive, so unpack this one if its files differ in their ${quoted(keys[0]!)}. `;
    return withRemedy(isMember ? unpack + advice : advice);
  }
  return account || run.files.length > 1 ? withRemedy(`${fault.remedy} ${advice}`) : error;
}

function howToSet(keys: readonly string[], { path, account }: AccountFile, run: Run): string {
  const source = (account ?? run.accounts[0])?.definedIn?.[0];
  const set = `set ${listed(keys.map(quoted), 'or')}`;
  const pair = `"${keys[0]}": ${KEYS[keys[0]!]!.advised ?? '"..."'}`;
  const pairs = `"files": [${JSON.stringify(pathFor(source, path))}], ${pair}`;
  if (account) {
    const entry = placeOf(run, account);
    return run.files.filter((file) => file.account === account).length === 1
      ? `${set} in ${entry}: ${pair}`
      : `move it to a copy of ${entry}, and ${set} there: ${pairs}`;
  }
  return source
    ? `${set} in a further account of ${source}: {${pairs}}`
    : `${set} in a file for --accounts: {"version": 1, "accounts": [{${pairs}}]}`;
}

function labelIn({ accounts }: Run, account: Account): string {
  return labelOf(account, accounts.indexOf(account));
}

/** An account's label, and the file that describes it. */
function placeOf(run: Run, account: Account): string {
  const source = account.definedIn?.[0];
  return source ? `${labelIn(run, account)} of ${source}` : labelIn(run, account);
}

/** Whether a value that means nothing is the account's, and not a flag's. */
function isOwnValue({ code }: Fault, account: Account): boolean {
  return keysOf(account).some((key) => KEYS[key]!.usageCode === code);
}

function ownKeyAdvisedAgainst({ remedy }: Fault, account: Account): string | undefined {
  return keysOf(account).find((key) => remedy.includes(`without ${KEYS[key]!.flag}`));
}

function keysOf({ options = {} }: Account): string[] {
  return Object.entries(options)
    .filter(([key, value]) => value !== undefined && key in KEYS)
    .map(([key]) => key);
}

/** The keys for the flags and facts that a remedy asks for, in its order. */
function keysAdvisedBy({ code, remedy }: Fault): string[] {
  const asked = remedy.replaceAll('without --', '');
  const needsFact = code === 'LAYOUT_NEEDS_FACT';
  return Object.entries(KEYS)
    .map(([key, { flag }]) => ({
      key,
      at: flag || needsFact ? asked.indexOf(flag ?? quoted(key)) : -1,
    }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at)
    .map(({ key }) => key);
}

/** A path as an accounts file must write it. */
function pathFor(source: string | undefined, path: string): string {
  return !source || path === '-' || isAbsolute(path) ? path : relative(dirname(source), path);
}
