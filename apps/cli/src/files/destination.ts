import { fstatSync, lstatSync, readlinkSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { fileError } from '@ledgerfold/core';

/** What the path of an output file leads to. */
export interface Destination {
  readonly path: string;
  /** Undefined if nothing is there yet. */
  readonly stats: Stats | undefined;
  /** The path without symbolic links, of a regular file or of one that is yet to be made. */
  readonly realPath?: string;
  /** Set for a regular file that this process was given open, as with `/dev/fd/3` and `3> file`. */
  readonly descriptor?: number;
}

export function destinationOf(path: string): Destination {
  try {
    // No file can have a name that is empty or ends in a separator, so such a one must exist.
    const stats = statSync(path, { throwIfNoEntry: path === '' || path.endsWith(sep) });
    if (stats && !stats.isFile()) return { path, stats };
    const named = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
    const descriptor = [Number(named ?? 2), 2].find((each) => isOpenAs(each, stats));
    return { path, stats, realPath: realPathOf(path), descriptor };
  } catch (error) {
    throw fileError(error, path);
  }
}

export function isOpenAs(descriptor: number, stats: Stats | undefined): boolean {
  // Some file systems have no inode numbers.
  if (!stats?.ino) return false;
  const { dev, ino } = fstatSync(descriptor);
  return dev === stats.dev && ino === stats.ino;
}

/** Unlike `realpath`, this follows a link to a file that does not exist. */
function realPathOf(path: string): string {
  const directory = realpathSync.native(dirname(path));
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
    ? realPathOf(resolve(directory, readlinkSync(path)))
    : join(directory, basename(path));
}
