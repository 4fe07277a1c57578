import type { BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import { fileError, LedgerfoldError } from '@ledgerfold/core';
import { assertDistinct } from './assert-distinct.js';
import { entriesOf, pathIn } from './folders.js';
import { identityOf, inodeOf, statsOf, statsOrNone } from './identity.js';
import { isHidden, promisesTables, reasonInName } from './names.js';
import { EMPTY, type PassedOver } from './passed-over.js';

export interface FoundFile {
  readonly path: string;
  /** Unknown for a pipe. */
  readonly size: number | undefined;
  /** Whether the path itself was given, and not a folder or a pattern. */
  readonly isNamed: boolean;
}

export interface FoundFiles {
  readonly files: readonly FoundFile[];
  readonly passedOver: readonly PassedOver[];
}

const WILDCARD = /[*?[{]/;
const STDOUT_AND_STDERR = [1, 2];

/**
 * Lists the files of some paths, folders and patterns, each once, and opens none. Folders and
 * patterns leave out the files in `exclude`, and those to which this process's output is redirected.
 */
export async function findFiles(
  paths: readonly string[],
  exclude: readonly string[] = [],
): Promise<FoundFiles> {
  assertDistinct(paths);
  const given = paths.map((path) => ({ path, stats: statsUnlessPattern(path) }));
  if (given.every(({ stats }) => stats && !stats.isDirectory())) {
    return { files: given.map(({ path, stats }) => named(path, stats!)), passedOver: [] };
  }

  const search = new Search(exclude);
  for (const { path, stats } of given)
    if (stats && !stats.isDirectory()) search.reserve(path, stats);
  for (const { path, stats } of given) {
    if (!stats) for (const match of await matchesOf(path)) search.add(match);
    else if (stats.isDirectory()) search.addNamedFolder(path);
    else search.files.push(named(path, stats));
  }
  return { files: search.files, passedOver: search.passedOver };
}

function named(path: string, stats: BigIntStats): FoundFile {
  return { path, size: stats.isFile() ? Number(stats.size) : undefined, isNamed: true };
}

/** A path that exists is never a pattern. */
function statsUnlessPattern(path: string): BigIntStats | undefined {
  try {
    return statsOf(path);
  } catch (error) {
    if (WILDCARD.test(path)) return undefined;
    throw fileError(error, path);
  }
}

async function matchesOf(pattern: string): Promise<string[]> {
  const matches = (await import('./patterns.js')).matchesOf(pattern);
  if (matches.length > 0) return matches;
  throw new LedgerfoldError({
    code: 'FILE_NOT_FOUND',
    reason: 'no file has this name, or matches it as a pattern',
    remedy: 'Check the path.',
    file: pattern,
  });
}

class Search {
  readonly files: FoundFile[] = [];
  readonly passedOver: PassedOver[] = [];
  readonly #excluded: ReadonlySet<string | undefined>;
  /** The identities of the files and folders that have been met. */
  readonly #seen = new Set<string>();

  constructor(exclude: readonly string[]) {
    this.#excluded = new Set([
      ...exclude.map((path) => identityOf(path)),
      ...STDOUT_AND_STDERR.map((descriptor) => inodeOf(statsOrNone(descriptor))),
    ]);
  }

  /** Keeps a file that is named itself from being found again. */
  reserve(path: string, stats: BigIntStats): void {
    this.#seen.add(identityOf(path, stats));
  }

  addNamedFolder(path: string): void {
    const told = (): number => this.files.length + this.passedOver.length;
    const [before, isNew] = [told(), !this.#seen.has(identityOf(path))];
    this.add(path);
    if (isNew && told() === before) this.passedOver.push({ name: path, reason: EMPTY });
  }

  add(path: string): void {
    const reason = this.#addOrExplain(path);
    if (reason) this.passedOver.push({ name: path, reason });
  }

  /** Returns why the path is passed over, if that is to be told. */
  #addOrExplain(path: string): string | undefined {
    const name = basename(path);
    let stats: BigIntStats;
    try {
      // In a folder, this name is not standard input.
      stats = statsOf((path = path === '-' ? pathIn('.', path) : path));
    } catch (error) {
      if (promisesTables(name)) throw fileError(error, path);
      return 'a broken link, or not readable';
    }

    const reason = stats.isDirectory() ? undefined : reasonInName(name);
    if (reason) return reason;
    const identity = identityOf(path, stats);
    if (this.#seen.has(identity)) return stats.isDirectory() ? undefined : 'reached a second time';
    this.#seen.add(identity);
    if (this.#excluded.has(identity)) return 'used by this run for something else';

    if (stats.isDirectory()) {
      for (const { name } of entriesOf(path)) if (!isHidden(name)) this.add(pathIn(path, name));
    } else if (stats.isFile()) {
      this.files.push({ path, size: Number(stats.size), isNamed: false });
    } else {
      return 'a pipe, socket or device, which is read only if it is named';
    }
    return undefined;
  }
}
