import { readFileSync } from 'node:fs';
import { fileError } from '@ledgerfold/core';
import type { Account } from './options.js';

/**
 * Reads and checks an accounts file, and the layout files that it names. `readText` gives a file's
 * text, by default from UTF-8.
 */
export async function readAccounts(
  file: string,
  readText: (path: string) => Promise<string> = readUtf8,
): Promise<Account[]> {
  const { accountsIn } = await import('./accounts/accounts-in.js');
  return accountsIn(file, readText);
}

async function readUtf8(path: string): Promise<string> {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw fileError(error, path);
  }
}
