import type { BigIntStats } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileError, LedgerfoldError } from '@ledgerfold/core';
import { assertDistinct } from './assert-distinct.js';
import { entriesOf, leadsUp, pathIn } from './folders.js';
import { identityOf, inodeOf, statsOf, statsOrNone } from './identity.js';
import { isHidden, promisesTables, reasonInKind, reasonInName } from './names.js';
import { EMPTY, IN_OTHER_USE, type PassedOver } from './passed-over.js';
import { checkSources, nameOfData, type GivenData, type Source } from './sources.js';

export interface FoundFile {
  /** With `data`, a name such as `<stream>`. */
  readonly path: string;
  /** Bytes or a stream that were given in place of a path. */
  readonly data?: GivenData;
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
  sources: readonly Source[],
  exclude: readonly string[] = [],
): Promise<FoundFiles> {
  const given = checkSources(sources);
  const paths = given.filter((source) => typeof source === 'string');
  assertDistinct(paths);
  const statsByPath = new Map(paths.map((path) => [path, statsUnlessPattern(path)]));
  const search = new Search(exclude);
  for (const [path, stats] of statsByPath)
    if (stats && !stats.isDirectory()) search.reserve(path, stats);
  for (const [at, source] of given.entries()) {
    if (typeof source !== 'string') {
      search.addData(source, nameOfData(source, given.length > 1 ? at + 1 : undefined));
      continue;
    }
    const stats = statsByPath.get(source);
    if (!stats) for (const match of await matchesOf(source)) search.add(match);
    else if (stats.isDirectory()) search.addNamedFolder(source);
    else search.addNamedFile(source, stats, given.length === 1);
  }
  return { files: search.files, passedOver: search.passedOver };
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
  /** The first path by which each file and folder was met, by its identity. */
  readonly #paths = new Map<string, string>();

  constructor(exclude: readonly string[]) {
    this.#excluded = new Set([
      ...exclude.map((path) => identityOf(path)),
      ...STDOUT_AND_STDERR.map((descriptor) => inodeOf(statsOrNone(descriptor))),
    ]);
  }

  /** Keeps a file that is named itself from being found again. */
  reserve(path: string, stats: BigIntStats): void {
    this.#paths.set(identityOf(path, stats), path);
  }

  addNamedFile(path: string, stats: BigIntStats, isAlone: boolean): void {
    const reason = !isAlone && reasonInKind(basename(path));
    if (reason) return this.#passOver(path, reason);
    const size = stats.isFile() ? Number(stats.size) : undefined;
    this.files.push({ path, size, isNamed: true });
  }

  addData(data: GivenData, name: string): void {
    const size = data instanceof Uint8Array ? data.length : undefined;
    this.files.push({ path: name, data, size, isNamed: true });
  }

  addNamedFolder(path: string): void {
    if (entriesOf(path).every(({ name }) => isHidden(name))) this.#passOver(path, EMPTY);
    else this.add(path);
  }

  add(found: string): void {
    // A file that a pattern matches is never standard input.
    const path = found === '-' ? pathIn('.', found) : found;
    let stats: BigIntStats;
    try {
      stats = statsOf(path);
    } catch (error) {
      const isBrokenLink = ['ENOENT', 'ELOOP'].includes((error as NodeJS.ErrnoException).code!);
      if (promisesTables(path) || !isBrokenLink) throw fileError(error, path);
      return this.#passOver(path, 'a broken link');
    }
    if (stats.isDirectory()) this.#addFolder(path, identityOf(path, stats));
    else this.#addFile(path, stats);
  }

  #addFolder(folder: string, identity: string): void {
    if (this.#paths.has(identity)) return;
    this.#paths.set(identity, folder);
    for (const entry of entriesOf(folder)) {
      if (isHidden(entry.name)) continue;
      const path = pathIn(folder, entry.name);
      if (leadsUp(folder, entry)) this.#passOver(path, 'a link to a folder that holds it');
      else this.add(path);
    }
  }

  #addFile(path: string, stats: BigIntStats): void {
    const identity = identityOf(path, stats);
    const earlier = this.#paths.get(identity);
    if (earlier !== undefined && resolve(earlier) === resolve(path)) return;
    if (earlier !== undefined) return this.#passOver(path, 'a second name of one file');
    if (this.#excluded.has(identity)) return this.#passOver(path, IN_OTHER_USE);
    if (!stats.isFile()) return this.#passOver(path, 'a pipe or device, which must be named');
    const reason = reasonInName(basename(path));
    if (reason) return this.#passOver(path, reason);
    this.#paths.set(identity, path);
    this.files.push({ path, size: Number(stats.size), isNamed: false });
  }

  #passOver(name: string, reason: string): void {
    this.passedOver.push({ name, reason });
  }
}
