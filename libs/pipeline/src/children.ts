/* Starts the child processes that `Fork`s work with. It imports little, so that it can run early. */
import { fork, type ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';

/** About what the tuned path reads in the time that a fork takes to start. */
const BYTES_WORTH_A_FORK = 32 * 2 ** 20;

/** Flags that decide how modules load, and so whether a reducer of the user's own can. */
const LOADER_FLAG = /^(--(import|require|conditions|(experimental-)?loader)|-[rC])(=|$)/;

/** Forks make no connections: they need no secret, and certificates would double their start-up. */
const WITHHELD = {
  CRYPTOCOMPARE_API_KEY: undefined,
  LEDGERFOLD_REDIS_URL: undefined,
  NODE_EXTRA_CA_CERTS: undefined,
};

export interface LocalExecutorOptions {
  /** Processes at work, this one included. Default: one for each core that `bytes` can keep busy. */
  readonly workers?: number;
  /** The size of the work to come. */
  readonly bytes?: number;
}

const spares = new Set<ChildProcess>();

export function processCount({ workers, bytes = Infinity }: LocalExecutorOptions): number {
  return workers ?? Math.min(availableParallelism(), Math.ceil(bytes / BYTES_WORTH_A_FORK) || 1);
}

/**
 * Starts now the forks that a `LocalExecutor` with these options will want, so that they boot while
 * this process gets ready. Those that are never used end with it.
 * @public The command's entry file calls it.
 */
export function startForksEarly(options: LocalExecutorOptions): void {
  for (let count = processCount(options); count > 1; count--) {
    const child = startChild();
    if (typeof child === 'string') return;
    const forget = (): void => void spares.delete(child);
    spares.add(child.on('exit', forget).on('error', forget));
    child.unref();
    child.channel?.unref();
  }
}

/** Gives a child, or the reason why none can be started. */
export function takeChild(): ChildProcess | string {
  const [spare] = spares;
  if (!spare) return startChild();
  spares.delete(spare);
  spare.ref();
  spare.channel?.ref();
  return spare;
}

function startChild(): ChildProcess | string {
  // A bundled app has no such file beside it, and in CommonJS no URL of its own either.
  const worker = import.meta.url && new URL('./ledgerfold-worker.js', import.meta.url);
  try {
    if (!worker || !existsSync(worker)) return 'the library is bundled into one file';
    const child = fork(worker, {
      env: { ...process.env, ...WITHHELD },
      execArgv: loaderFlags(process.execArgv),
      // Standard output is for the result alone.
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    if (child.pid !== undefined) return child;
    child.on('error', () => undefined);
    return 'the system refused';
  } catch (error) {
    return (error as NodeJS.ErrnoException).code ?? String(error);
  }
}

function loaderFlags(flags: readonly string[]): string[] {
  return flags.flatMap((flag, at) => {
    if (!LOADER_FLAG.test(flag)) return [];
    return flag.includes('=') ? [flag] : flags.slice(at, at + 2);
  });
}
