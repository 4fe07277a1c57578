import { parseLayout } from '@ledgerfold/ledger';
import type { Executor } from '@ledgerfold/pipeline';
import type { ReadOptions } from '@ledgerfold/portfolio';
import { connectToCluster } from './cluster.js';
import type { Context } from './context.js';
import type { LedgerFlags } from './flags.js';
import { openProgress } from './output/progress.js';
import { tell } from './output/streams.js';
import { readText } from './read-text.js';
import { RejectsFile } from './rejects-file.js';

/**
 * Calls `read` with options built from the flags, then releases their resources. `inputs` lists
 * every file that the run reads, so that no output overwrites one.
 */
export async function withReadOptions<Result>(
  inputs: readonly string[],
  flags: LedgerFlags,
  { signal }: Context,
  read: (options: ReadOptions) => Promise<Result>,
): Promise<Result> {
  const { delimiter, encoding, decimalMark, dateFormat, signed, onError } = flags;
  const { parser, workers, segmentSize, bufferSize } = flags;
  const layout =
    flags.layout === undefined ? undefined : parseLayout(readText(flags.layout), flags.layout);
  const rejects = RejectsFile.open(flags, [...inputs, ...(flags.layout ? [flags.layout] : [])]);
  const progress = await openProgress();
  let executor: Executor | undefined;
  try {
    if (flags.redis !== undefined) executor = await connectToCluster(flags.redis, signal);
    return await read({
      ...{ delimiter, encoding, decimalMark, dateFormat, signed, layout, timeZone: flags.tz },
      ...{ parser, workers, executor, segmentSize, bufferSize, signal },
      onError,
      onReject: rejects && ((fault) => rejects.add(fault)),
      onProgress: progress?.update,
      onNote(note) {
        progress?.clear();
        tell(note);
      },
    });
  } finally {
    progress?.clear();
    await executor?.close();
    rejects?.close();
  }
}
