import { statSync, type BigIntStats } from 'node:fs';
import { resolve } from 'node:path';
import { fileError, LedgerfoldError } from '@ledgerfold/core';

/** Identifies one version of a file. It is plain JSON, so other processes can check against it. */
export interface FileVersion {
  /** An absolute path. */
  readonly path: string;
  readonly size: number;
  /** Changes after any write or replacement, even one that keeps the size and modification time. */
  readonly stamp: string;
}

export function fileVersion(path: string): FileVersion {
  try {
    const stats = statSync(path, { bigint: true });
    return { path: resolve(path), size: Number(stats.size), stamp: stampOf(stats) };
  } catch (error) {
    throw fileError(error, path);
  }
}

/** Throws unless the path still leads to that version of the file. */
export function assertUnchanged(file: FileVersion): void {
  const stats = statSync(file.path, { bigint: true, throwIfNoEntry: false });
  if (!stats || stampOf(stats) !== file.stamp) throw fileChanged();
}

/** Includes the change time, because a program can reset the modification time but not that. */
export function stampOf({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string {
  return [ino, size, mtimeNs, ctimeNs].join(':');
}

export function fileChanged(): LedgerfoldError {
  return new LedgerfoldError({
    code: 'FILE_CHANGED',
    reason: 'the file changed while it was being read',
    remedy: 'Run again when nothing is writing to it, or run on a copy.',
  });
}
