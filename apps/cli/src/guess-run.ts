import { existsSync, fstatSync, readdirSync, statSync, type Stats } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';

const WANTS_NO_FORKS = /^(layout|rows|worker|--redis(=.*)?)$/;
const WANTS_NO_INDEX = /^(history|aggregate|--no-index)$/;
const CANNOT_BE_SPLIT = /\.(gz|zst|zip|tar|tgz|xls[xm])$/i;
const PLAIN_LEDGER = /\.([ct]sv|txt)$/i;

/** A smaller file is read too soon to be worth preparing for. */
const LARGE_FILE_BYTES = 32 * 2 ** 20;
/** A longer search would delay a run on many small files. */
const MAX_ENTRIES = 100;

export interface LargeRun {
  readonly bytes: number;
  readonly workers: number | undefined;
  /** The other parsers make an object of each row, and `aggregate` several of each group. */
  readonly makesFewObjects: boolean;
}

/**
 * Guesses, before the flags are parsed, whether this process will read large files. A wrong guess
 * costs only time.
 */
export function guessLargeRun(args: readonly string[]): LargeRun | undefined {
  if (args.some((arg) => WANTS_NO_FORKS.test(arg))) return undefined;
  const usesIndex = !args.some((arg) => WANTS_NO_INDEX.test(arg));
  const bytes = args.flatMap(filesOf).reduce((sum, { path, size }) => {
    const isSplit = size >= LARGE_FILE_BYTES && !CANNOT_BE_SPLIT.test(path);
    return isSplit && !(usesIndex && existsSync(`${path}.lfindex`)) ? sum + size : sum;
  }, 0);
  if (bytes === 0) return undefined;
  const valueOf = (flag: string): string | undefined =>
    new RegExp(`${flag}[ =](\\w+)`).exec(args.join(' '))?.[1];
  const workers = Math.min(Number(valueOf('--workers')), availableParallelism()) || undefined;
  const usesSimd = (valueOf('--parser') ?? 'simd') === 'simd';
  return { bytes, workers, makesFewObjects: usesSimd && !args.includes('aggregate') };
}

/** The file that an argument names, or else the first ledgers of its folder or simple pattern. */
function filesOf(arg: string): { path: string; size: number }[] {
  try {
    const stats = arg === '-' ? fstatSync(0) : statsOf(arg);
    if (stats && !stats.isDirectory()) return [{ path: arg, size: stats.size }];
    const paths = stats ? firstPathsIn(arg) : roughMatchesOf(arg);
    return paths
      .filter((path) => PLAIN_LEDGER.test(path))
      .map((path) => ({ path, size: statsOf(path)?.size ?? 0 }));
  } catch {
    // Most arguments are no paths. For one that is, the run itself reports what is wrong.
    return [];
  }
}

function firstPathsIn(folder: string): string[] {
  const [folders, paths]: [string[], string[]] = [[folder], []];
  for (const each of folders) {
    for (const entry of readdirSync(each, { withFileTypes: true })) {
      if (folders.length + paths.length > MAX_ENTRIES) return paths;
      if (!entry.name.startsWith('.'))
        (entry.isDirectory() ? folders : paths).push(join(each, entry.name));
    }
  }
  return paths;
}

/** Takes a pattern for all that begins with the text before its first `*`. */
function roughMatchesOf(pattern: string): string[] {
  const star = pattern.indexOf('*');
  if (star < 0) return [];
  const upToStar = join(pattern.slice(0, star + 1));
  return firstPathsIn(dirname(upToStar)).filter((path) => path.startsWith(upToStar.slice(0, -1)));
}

function statsOf(path: string): Stats | undefined {
  return statSync(path, { throwIfNoEntry: false });
}
