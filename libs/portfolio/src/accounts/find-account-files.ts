import { LedgerfoldError } from '@ledgerfold/core';
import {
  findFiles,
  identityOf,
  type FoundFile,
  type FoundFiles,
  type Source,
} from '@ledgerfold/source';
import type { Account } from '../options.js';
import { inAccount, invalidAccounts, labelOf } from './check-accounts.js';

export interface AccountFile extends FoundFile {
  readonly account?: Account;
}

type Claim = AccountFile & { readonly account: Account };

const WORKBOOK = /\.xls[xm]$/i;

/** Lists the files of some paths and of some accounts, each with its account if it has one. */
export async function findAccountFiles(
  sources: readonly Source[],
  accounts: readonly Account[],
  exclude: readonly string[],
): Promise<FoundFiles> {
  const settings = new Set(
    accounts.flatMap(({ definedIn = [] }) => definedIn.map((path) => identityOf(path))),
  );
  const given = await findFiles(sources, exclude);
  const passedOver = [...given.passedOver];
  // These maps are keyed by a file's identity, since it may be found under several paths.
  const files = new Map(given.files.map((file) => [identityOf(file.path), [file]]));
  const claims = new Map<string, Claim[]>();
  for (const [at, account] of accounts.entries()) {
    const [label, source] = [labelOf(account, at), account.definedIn?.[0]];
    const found = await findFiles([account.files].flat(), exclude).catch((error: unknown) => {
      throw inAccount(error, label, source);
    });
    if (pathsIn(found).every((path) => settings.has(identityOf(path)))) {
      throw invalidAccounts(source, `${label} has no ledger`, 'Name its exports in "files".');
    }
    passedOver.push(...found.passedOver);
    for (const file of found.files) {
      const identity = identityOf(file.path);
      claims.set(identity, [...(claims.get(identity) ?? []), { ...file, account }]);
    }
  }

  for (const [identity, rivals] of claims) {
    if (settings.has(identity)) continue;
    const [asGiven] = files.get(identity) ?? [];
    const winners = settle(rivals, accounts);
    files.set(
      identity,
      asGiven?.isNamed ? winners.map((won) => ({ ...won, ...asGiven })) : winners,
    );
  }
  for (const identity of settings) files.delete(identity);

  const untold = new Map(passedOver.map((each) => [identityOf(each.name), each]));
  for (const identity of [...files.keys(), ...settings]) untold.delete(identity);
  return { files: [...files.values()].flat(), passedOver: [...untold.values()] };
}

function pathsIn({ files, passedOver }: FoundFiles): string[] {
  return [...files.map(({ path }) => path), ...passedOver.map(({ name }) => name)];
}

/** A file's own path wins over a folder or a pattern. Only a workbook can be shared, by its sheets. */
function settle(rivals: readonly Claim[], accounts: readonly Account[]): Claim[] {
  const isAnyNamed = rivals.some(({ isNamed }) => isNamed);
  const winners = rivals.filter(({ isNamed }) => isNamed === isAnyNamed);
  const [first, second] = winners;
  if (!first || !second) return winners;
  const sheets = new Set(winners.map(sheetOf));
  if (WORKBOOK.test(first.path) && !sheets.has(undefined) && sheets.size === winners.length) {
    return winners;
  }
  const labels = winners.map(({ account }) => labelOf(account, accounts.indexOf(account)));
  throw new LedgerfoldError({
    code: 'ACCOUNTS_SHARED_FILE',
    reason: `this file is in ${labels.join(' and in ')}, so its rows would count twice`,
    remedy: WORKBOOK.test(first.path)
      ? 'Keep it in one account, or give each of them a "sheet" of its own.'
      : 'Narrow a pattern, or list the file by its own path in just one account, which then gets it.',
    file: first.path,
  });
}

function sheetOf({ account }: Claim): string | undefined {
  return account.options?.sheet?.trim().normalize().toLowerCase();
}
