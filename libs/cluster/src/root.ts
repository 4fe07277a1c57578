import { realpath, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { fileError, LedgerfoldError } from '@ledgerfold/core';
import type { FileLocation } from '@ledgerfold/pipeline';
import type { FileVersion } from '@ledgerfold/segment-splitter';

type Locate = (file: FileVersion) => Promise<FileLocation>;

/** The only directory from which a worker may read files. */
export class Root {
  readonly #given: string;
  readonly #real: string;

  private constructor(given: string, real: string) {
    this.#given = given;
    this.#real = real;
  }

  static async open(directory: string): Promise<Root> {
    try {
      const real = await realpath(directory);
      if ((await stat(real)).isDirectory()) return new Root(resolve(directory), real);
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
  async admit(file: FileVersion, locate: Locate): Promise<FileVersion> {
    const { realPath, isUnchanged } = await locate(file).catch((error: unknown) => {
      const isAboutFile = error instanceof LedgerfoldError && error.code.startsWith('FILE_');
      throw isAboutFile ? this.#unreachable(file.path, error.fault.reason) : error;
    });
    if (!isUnder(this.#real, realPath)) throw this.#outside();
    if (isUnchanged) return { ...file, path: realPath };
    throw new LedgerfoldError({
      code: 'CLUSTER_OTHER_FILE',
      reason: `the worker on ${hostname()} finds another file, or another state of it, at this path`,
      remedy: 'Every machine must mount the same storage at the same path. A copy will not do.',
    });
  }

  #unreachable(path: string, why: string): LedgerfoldError {
    // Do not reveal to the submitter whether a path outside the root exists.
    const isInside = [this.#given, this.#real].some((root) => isUnder(root, resolve(path)));
    if (!isInside) return this.#outside();
    return new LedgerfoldError({
      code: 'CLUSTER_NO_FILE',
      reason: `the worker on ${hostname()} cannot reach this file (${why})`,
      remedy: 'Check that the storage is mounted there, and that the worker may read it.',
    });
  }

  #outside(): LedgerfoldError {
    return new LedgerfoldError({
      code: 'CLUSTER_OUTSIDE_ROOT',
      reason: `this file is outside ${this.#given}, the root of the worker on ${hostname()}`,
      remedy: 'Move it there, or start the workers with a --root that holds its real path.',
    });
  }
}

function isUnder(directory: string, path: string): boolean {
  return path.startsWith(join(directory, sep));
}
