import { realpathSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { fileError, LedgerfoldError } from '@ledgerfold/core';
import { fileVersion, type FileVersion } from '@ledgerfold/segment-splitter';

/** The only directory from which a worker may read files. */
export class Root {
  readonly #given: string;
  readonly #real: string;

  constructor(directory: string) {
    this.#given = resolve(directory);
    try {
      this.#real = realpathSync.native(directory);
      if (statSync(this.#real).isDirectory()) return;
    } catch (error) {
      throw fileError(error, directory);
    }
    throw new LedgerfoldError({
      code: 'USAGE_ROOT',
      file: directory,
      reason: 'this is not a directory',
      remedy: 'Give as the root the directory that holds the ledgers.',
    });
  }

  /**
   * Resolves a file to its real path, and checks that it is under the root and is the same file
   * that the submitter saw. Each read checks the stamp again, so changing a symlink later has no
   * effect.
   */
  admit({ path, size, stamp }: FileVersion): FileVersion {
    const file = fileVersion(this.#realPathOf(path));
    if (file.stamp === stamp && file.size === size) return file;
    throw new LedgerfoldError({
      code: 'CLUSTER_OTHER_FILE',
      reason: `the worker on ${hostname()} finds another file, or another state of it, at this path`,
      remedy: 'Every machine must mount the same storage at the same path. A copy will not do.',
    });
  }

  #realPathOf(path: string): string {
    try {
      const real = realpathSync.native(path);
      if (isUnder(this.#real, real)) return real;
    } catch (error) {
      // Do not reveal to the submitter whether a path outside the root exists.
      if ([this.#given, this.#real].some((root) => isUnder(root, resolve(path)))) {
        throw new LedgerfoldError({
          code: 'CLUSTER_NO_FILE',
          reason: `the worker on ${hostname()} cannot reach this file (${(error as NodeJS.ErrnoException).code})`,
          remedy: 'Check that the storage is mounted there, and that the worker may read it.',
        });
      }
    }
    throw new LedgerfoldError({
      code: 'CLUSTER_OUTSIDE_ROOT',
      reason: `this file is outside ${this.#given}, the root of the worker on ${hostname()}`,
      remedy: 'Move it there, or start the workers with a --root that holds its real path.',
    });
  }
}

function isUnder(directory: string, path: string): boolean {
  return path.startsWith(join(directory, sep));
}
