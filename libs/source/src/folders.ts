import { readdirSync, type Dirent } from 'node:fs';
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

/** Unlike `join`, this keeps a `..`, whose meaning depends on the links before it. */
export function pathIn(folder: string, name: string): string {
  const needsNoSeparator = folder === '' || folder.endsWith('/') || folder.endsWith(sep);
  return needsNoSeparator ? folder + name : folder + sep + name;
}
