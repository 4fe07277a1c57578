import { existsSync, fstatSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';

const WANTS_NO_FORKS = /^(rows|worker|--redis(=.*)?)$/;
const CANNOT_BE_SPLIT = /\.(gz|zip)$/i;

/** A smaller file is read too soon to be worth preparing for. */
const LARGE_FILE_BYTES = 32 * 2 ** 20;

export interface LargeRun {
  readonly bytes: number;
  readonly workers: number | undefined;
  readonly usesSimd: boolean;
}

/**
 * Guesses, before the flags are parsed, whether this process will read large files. A wrong guess
 * costs only time.
 */
export function guessLargeRun(args: readonly string[]): LargeRun | undefined {
  if (args.some((arg) => WANTS_NO_FORKS.test(arg))) return undefined;
  const usesIndex = !args.includes('--no-index') && !args.includes('history');
  const bytes = args.reduce((sum, arg) => {
    const size = sizeOf(arg);
    const isSplit = size >= LARGE_FILE_BYTES && !CANNOT_BE_SPLIT.test(arg);
    return isSplit && !(usesIndex && existsSync(`${arg}.lfindex`)) ? sum + size : sum;
  }, 0);
  if (bytes === 0) return undefined;
  const valueOf = (flag: string): string | undefined =>
    new RegExp(`${flag}[ =](\\w+)`).exec(args.join(' '))?.[1];
  const workers = Math.min(Number(valueOf('--workers')), availableParallelism()) || undefined;
  return { bytes, workers, usesSimd: (valueOf('--parser') ?? 'simd') === 'simd' };
}

function sizeOf(arg: string): number {
  try {
    return (arg === '-' ? fstatSync(0) : statSync(arg, { throwIfNoEntry: false }))?.size ?? 0;
  } catch {
    // Most arguments are no paths. For one that is, the run itself reports what is wrong.
    return 0;
  }
}
