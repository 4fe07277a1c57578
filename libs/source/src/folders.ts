import { readdirSync, realpathSync, type Dirent } from 'node:fs';
import { sep } from 'node:path';
import { fileError } from '@ledgerfold/core';
import { byName, isClutter } from './names.js';

/** A folder's entries, sorted. One that cannot be listed is an error, since it may hold anything. */
export function entriesOf(folder: string): Dirent[] {
  try {
    const entries = readdirSync(folder || '.', { withFileTypes: true });
    return entries.filter(({ name }) => !isClutter(name)).sort(byName);
  } catch (error) {
    throw fileError(error, folder || '.');
  }
}

/** Whether an entry is a link to its own folder or one above, whose other files were not asked for. */
export function leadsUp(folder: string, entry: Dirent): boolean {
  if (!entry.isSymbolicLink()) return false;
  try {
    const target = realpathSync.native(pathIn(folder, entry.name));
    return pathIn(realpathSync.native(folder || '.'), '').startsWith(pathIn(target, ''));
  } catch {
    // A broken link leads nowhere.
    return false;
  }
}

/** Unlike `join`, this keeps a `..`, whose meaning depends on the links before it. */
export function pathIn(folder: string, name: string): string {
  const needsNoSeparator = folder === '' || folder.endsWith('/') || folder.endsWith(sep);
  return needsNoSeparator ? folder + name : folder + sep + name;
}
