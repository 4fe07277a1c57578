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
  /** The mode, owner, group and count of links. A change of these alters the stamp, but no byte. */
  readonly attributes?: string;
}

export function fileVersion(path: string): FileVersion {
  try {
    const stats = statSync(path, { bigint: true });
    return {
      path: resolve(path),
      size: Number(stats.size),
      stamp: stampOf(stats),
      attributes: attributesOf(stats),
    };
  } catch (error) {
    throw fileError(error, path);
  }
}

/** Throws unless the path still leads to that version of the file. */
export function assertUnchanged(file: FileVersion): void {
  const stats = statSync(file.path, { bigint: true, throwIfNoEntry: false });
  if (!stats || !isUnchanged(file, stats)) throw fileChanged();
}

/**
 * A program can reset the modification time after a write, but not the change time. So a new change
 * time counts as a write, unless new attributes explain it, as after `chmod`, `chown` or `ln`.
 */
export function isUnchanged({ stamp, attributes }: FileVersion, stats: BigIntStats): boolean {
  if (stampOf(stats) === stamp) return true;
  const hasNewAttributes = attributes !== undefined && attributes !== attributesOf(stats);
  // A file with no links was deleted or replaced.
  return hasNewAttributes && stats.nlink > 0n && stamp.startsWith(`${contentStampOf(stats)}:`);
}

/** An index stores this, so its form is fixed. */
function stampOf(stats: BigIntStats): string {
  return `${contentStampOf(stats)}:${stats.ctimeNs}`;
}

function contentStampOf({ ino, size, mtimeNs }: BigIntStats): string {
  return [ino, size, mtimeNs].join(':');
}

function attributesOf({ mode, uid, gid, nlink }: BigIntStats): string {
  return [mode, uid, gid, nlink].join(':');
}

export function fileChanged(): LedgerfoldError {
  return new LedgerfoldError({
    code: 'FILE_CHANGED',
    reason: 'the file changed while it was being read',
    remedy: 'Run again when nothing is writing to it, or run on a copy.',
  });
}
