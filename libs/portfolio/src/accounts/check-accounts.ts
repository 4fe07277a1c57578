/* The form of an accounts file, version 1. */
import { LedgerfoldError, listed, quoted } from '@ledgerfold/core';
import type { AccountOptions, Facts } from '../options.js';
import { isObject, KEYS, TEXT, type Kind } from './keys.js';

const VERSION = 1;

export interface Entry extends Facts, Omit<AccountOptions, 'layout' | 'timeZone' | 'facts'> {
  readonly name?: string;
  readonly files: string | readonly string[];
  readonly layout?: string | object;
  readonly tz?: string;
}

const FILE_KEYS: Record<string, Kind> = {
  version: { expected: String(VERSION), accepts: (value) => value === VERSION },
  accounts: {
    expected: 'a list of at least one account',
    accepts: (value) => Array.isArray(value) && value.length > 0,
  },
};

const ENTRY_KEYS: Record<string, Kind> = {
  name: TEXT,
  files: {
    expected: 'a path or pattern, or a list of at least one',
    accepts: (value) => [value].flat().length > 0 && [value].flat().every(TEXT.accepts),
  },
  ...KEYS,
};

/** Checks the text of an accounts file, and gives its entries. `file` is for messages. */
export function entriesOf(json: string, file: string): Entry[] {
  let value: unknown;
  try {
    value = JSON.parse(json.replace(/^\ufeff/, ''));
  } catch (error) {
    throw invalidAccounts(file, `the accounts are not JSON: ${(error as SyntaxError).message}`);
  }
  if (isObject(value) && typeof value.version === 'number' && value.version > VERSION) {
    throw new LedgerfoldError({
      code: 'ACCOUNTS_VERSION',
      reason: `the accounts file is of version ${value.version}, and this ledgerfold reads version ${VERSION}`,
      remedy: 'Update ledgerfold.',
      file,
    });
  }

  function check(
    object: unknown,
    name: string,
    keys: Record<string, Kind>,
    needed: string[],
  ): void {
    if (!isObject(object)) throw invalidAccounts(file, `${name} must be an object`);
    const missing = needed.find((key) => !(key in object));
    const unknown = Object.keys(object).find((key) => !Object.hasOwn(keys, key));
    if (missing) throw invalidAccounts(file, `${name} lacks the key ${quoted(missing)}`);
    // A misspelt key is refused, since passing over it could change a balance.
    if (unknown !== undefined) {
      const remedy = `Use only ${listed(Object.keys(keys).map(quoted), 'and')}.`;
      throw invalidAccounts(file, `${name} has the unknown key ${quoted(unknown)}`, remedy);
    }
    for (const [key, { accepts, expected }] of Object.entries(keys)) {
      if (!(key in object) || accepts(object[key])) continue;
      throw invalidAccounts(file, `${quoted(key)} of ${name} must be ${expected}`);
    }
  }

  check(value, 'the accounts file', FILE_KEYS, ['version', 'accounts']);
  const { accounts } = value as { accounts: Entry[] };
  accounts.forEach((entry, at) => check(entry, labelOf(entry, at), ENTRY_KEYS, ['files']));
  return accounts;
}

/** How messages name an account: by its place, since names are optional and may repeat. */
export function labelOf(entry: unknown, at: number): string {
  const name = isObject(entry) && TEXT.accepts(entry.name) && quoted(entry.name as string);
  return name ? `account ${at + 1} (${name})` : `account ${at + 1}`;
}

export function invalidAccounts(
  file: string | undefined,
  reason: string,
  remedy = 'Write it as {"version": 1, "accounts": [{"name": "Savings", "files": ["savings/*.csv"]}]}; docs/accounts.md lists the keys.',
): LedgerfoldError {
  return new LedgerfoldError({ code: 'ACCOUNTS_INVALID', reason, remedy, file });
}

/** Says in which account of which file an error arose. */
export function inAccount(error: unknown, label: string, file: string | undefined): unknown {
  if (!(error instanceof LedgerfoldError)) return error;
  const { fault } = error;
  const about = fault.file === undefined || fault.file === file ? '' : `${fault.file}: `;
  const reason = `in ${label}, ${about}${fault.reason}`;
  if (fault.code.startsWith('USAGE_')) return invalidAccounts(file, reason, fault.remedy);
  const isMissing = fault.code === 'FILE_NOT_FOUND' && file !== undefined;
  const remedy = isMissing
    ? "Check the path, which starts at the accounts file's folder."
    : fault.remedy;
  return new LedgerfoldError({ code: fault.code, reason, remedy, file }, { cause: error });
}
