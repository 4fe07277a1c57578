import { dirname, isAbsolute, sep } from 'node:path';
import { loadZone } from '@ledgerfold/calendar';
import { parseLayout, type Layout } from '@ledgerfold/ledger';
import type { Account } from '../options.js';
import { entriesOf, inAccount, labelOf, type Entry } from './check-accounts.js';

type ReadText = (path: string) => Promise<string>;

/** A pipe, such as a shell's `<(...)`, lies in no folder of the user's. */
const DESCRIPTOR = /^\/dev\/(?:stdin|fd\/\d+)$|^\/proc\/self\/fd\/\d+$/;

export async function accountsIn(file: string, readText: ReadText): Promise<Account[]> {
  const accounts: Account[] = [];
  for (const [at, entry] of entriesOf(await readText(file), file).entries()) {
    try {
      accounts.push(await accountOf(entry, file, readText));
    } catch (error) {
      throw inAccount(error, labelOf(entry, at), file);
    }
  }
  return accounts;
}

async function accountOf(entry: Entry, file: string, readText: ReadText): Promise<Account> {
  const { name, files, layout: given, tz, address, token, direction, ...rest } = entry;
  await loadZone(tz);
  const layoutFile = typeof given === 'string' ? pathFrom(file, given) : undefined;
  let layout: Layout | undefined;
  if (layoutFile) layout = parseLayout(await readText(layoutFile), layoutFile);
  else if (given) layout = parseLayout(JSON.stringify(given), file);
  const hasFacts = (address ?? token ?? direction) !== undefined;
  const facts = { address: address?.trim(), token: token?.trim(), direction };
  return {
    name: name?.trim().normalize(),
    files: [files].flat().map((path) => pathFrom(file, path)),
    options: { ...rest, layout, timeZone: tz, facts: hasFacts ? facts : undefined },
    definedIn: layoutFile ? [file, layoutFile] : [file],
  };
}

/** It keeps any `..`, which `join` would resolve without regard to links. */
function pathFrom(file: string, path: string): string {
  const folder = dirname(file);
  if (folder === '.' || DESCRIPTOR.test(file) || path === '-' || isAbsolute(path)) return path;
  return `${folder}${folder.endsWith(sep) ? '' : sep}${path.replace(/^\.\//, '')}`;
}
