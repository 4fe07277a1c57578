/* What the text that names a price source means. */
import { existsSync } from 'node:fs';
import { findFiles } from '@ledgerfold/source';

/** What a file's prices are of, and what they are in. */
export interface Pair {
  readonly token?: string;
  readonly currency?: string;
}

export interface FileSpec {
  /** A file, a folder or a pattern. */
  readonly path: string;
  readonly given: Pair;
}

const SERVICES = ['cryptocompare', 'defillama'];
const WITH_PAIR = /^([^=/\\]+)(?:\/([^=/\\]+))?=(.+)$/s;

/** Reads `FILE`, `BTC=FILE` or `BTC/EUR=FILE`. A path that exists is never taken apart. */
export function parseFileSpec(spec: string): FileSpec {
  const [, token, currency, path] = WITH_PAIR.exec(spec) ?? [];
  if (path === undefined || existsSync(spec)) return { path: spec, given: {} };
  return { path, given: { token, currency } };
}

/** Lists the files that some price sources would read, and opens none. Bad paths are left out. */
export async function findPriceFiles(specs: readonly string[]): Promise<string[]> {
  const searches = specs
    .filter((spec) => !SERVICES.includes(spec))
    .map((spec) => findFiles([parseFileSpec(spec).path]).catch(() => ({ files: [] })));
  return (await Promise.all(searches)).flatMap(({ files }) => files.map(({ path }) => path));
}
