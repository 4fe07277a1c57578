import { once } from 'node:events';
import { printable } from '@ledgerfold/core';
import type { Command } from 'commander';
import { clusterOptions } from '../cluster.js';
import type { Context } from '../context.js';
import { workerCount } from '../flag-values.js';
import { tell } from '../output/streams.js';

interface Flags {
  readonly redis: string;
  readonly root: string;
  readonly workers?: number;
}

const EXAMPLES = `
Examples:
  ledgerfold worker --redis redis://queue:6379 --root /mnt/ledgers    on each machine
  ledgerfold /mnt/ledgers/all.csv --redis redis://queue:6379          on any one

SIGTERM or Ctrl-C lets a worker finish the jobs that it holds. A second one ends it at once.`;

export function defineWorker(command: Command, context: Context): void {
  command
    .description("serve the segment jobs of runs with --redis, on this machine's cores")
    .requiredOption('--redis <url>', 'the Redis to serve; "env" takes LEDGERFOLD_REDIS_URL')
    .requiredOption('--root <directory>', 'read only files whose real path is under this')
    .option('--workers <count>', 'processes at work (default: one for each core)', workerCount)
    .addHelpText('after', EXAMPLES)
    .action((flags: Flags) => run(flags, context));
}

async function run({ redis, root, workers }: Flags, { signal }: Context): Promise<void> {
  const options = await clusterOptions(redis);
  const { ClusterWorker } = await import('@ledgerfold/cluster');
  const failure = new AbortController();
  const worker = await ClusterWorker.start({
    ...{ ...options, root, workers },
    onNote: tell,
    onFailure: (error) => failure.abort(error),
  });
  const processes = `${worker.capacity} ${worker.capacity === 1 ? 'process' : 'processes'}`;
  tell(printable(`Worker ready: ${processes} serving ${worker.address}, for files under ${root}`));

  if (!signal.aborted) await Promise.race([once(signal, 'abort'), once(failure.signal, 'abort')]);
  failure.signal.throwIfAborted();
  tell('Finishing the current jobs');
  await worker.close();
}
