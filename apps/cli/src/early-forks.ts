import { existsSync, fstatSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { startForksEarly } from '@ledgerfold/pipeline';

const WANTS_NO_FORKS = /^(rows|worker|--redis(=.*)?)$/;
const CANNOT_BE_SPLIT = /\.(gz|zip)$/i;

/** A smaller file is read before a fork has started. */
const LEAST_BYTES = 32 * 2 ** 20;

/**
 * Starts the forks before the flags are parsed, going by the files that the arguments name, and
 * says whether the run is large. A wrong guess costs an idle fork, or a later start.
 */
export function guessForks(args: readonly string[]): boolean {
  if (args.some((arg) => WANTS_NO_FORKS.test(arg))) return false;
  const usesIndex = !args.includes('--no-index') && !args.includes('history');
  const bytes = args.reduce((sum, arg) => {
    const size = sizeOf(arg);
    const isSplit = size >= LEAST_BYTES && !CANNOT_BE_SPLIT.test(arg);
    return isSplit && !(usesIndex && existsSync(`${arg}.lfindex`)) ? sum + size : sum;
  }, 0);
  if (bytes === 0) return false;
  const asked = /--workers[ =](\d+)/.exec(args.join(' '))?.[1];
  const workers = asked ? Math.min(Number(asked), availableParallelism()) : undefined;
  startForksEarly({ bytes, workers });
  return true;
}

function sizeOf(arg: string): number {
  try {
    return (arg === '-' ? fstatSync(0) : statSync(arg, { throwIfNoEntry: false }))?.size ?? 0;
  } catch {
    // Most arguments are no paths. For one that is, the run itself reports what is wrong.
    return 0;
  }
}
