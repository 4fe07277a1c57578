import { fstatSync, statSync, type BigIntStats } from 'node:fs';
import { resolve } from 'node:path';
import { isStandardInput } from './descriptor.js';

/** A key that all the names of one file share. */
export function identityOf(path: string, stats = statsOrNone(path)): string {
  return inodeOf(stats) ?? (isStandardInput(path) ? '-' : resolve(path));
}

export function inodeOf(stats: BigIntStats | undefined): string | undefined {
  // Some file systems have no inode numbers, and a terminal may be both the input and the output.
  return stats?.ino && !stats.isCharacterDevice() ? `${stats.dev}:${stats.ino}` : undefined;
}

export function statsOf(target: string | number): BigIntStats {
  if (typeof target === 'number') return fstatSync(target, { bigint: true });
  return isStandardInput(target) ? statsOf(0) : statSync(target, { bigint: true });
}

/** Ignores errors, which are reported when the file is opened. */
export function statsOrNone(target: string | number): BigIntStats | undefined {
  try {
    return statsOf(target);
  } catch {
    return undefined;
  }
}
