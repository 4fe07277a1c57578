import { existsSync, fstatSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { prepareForLargeRun } from '@ledgerfold/pipeline';

const WANTS_NO_FORKS = /^(rows|worker|--redis(=.*)?)$/;
const CANNOT_BE_SPLIT = /\.(gz|zip)$/i;

/** A run of fewer bytes is too short to gain. */
const LEAST_BYTES = 32 * 2 ** 20;

/**
 * Starts the forks before the rest of the command is loaded, going by the files that the arguments
 * name. A wrong guess costs an idle fork, or a later start.
 */
export function guessForks(args: readonly string[]): void {
  if (args.some((arg) => WANTS_NO_FORKS.test(arg))) return;
  const usesIndex = !args.includes('--no-index') && !args.includes('history');
  const bytes = args
    .filter((arg) => !CANNOT_BE_SPLIT.test(arg) && !(usesIndex && existsSync(`${arg}.lfindex`)))
    .reduce((sum, arg) => sum + sizeOf(arg), 0);
  if (bytes < LEAST_BYTES) return;
  const asked = /--workers[ =](\d+)/.exec(args.join(' '))?.[1];
  prepareForLargeRun({ bytes, workers: asked ? Math.min(Number(asked), availableParallelism()) : undefined });
}

function sizeOf(arg: string): number {
  try {
    return (arg === '-' ? fstatSync(0) : statSync(arg, { throwIfNoEntry: false }))?.size ?? 0;
  } catch {
    // Most arguments are no paths. For one that is, the run itself reports what is wrong.
    return 0;
  }
}
