import { parseLayout } from '@ledgerfold/ledger';
import type { Executor } from '@ledgerfold/pipeline';
import type { ReadOptions } from '@ledgerfold/portfolio';
import { connectToCluster } from './cluster.js';
import type { Context } from './context.js';
import { inputOptionsOf, type LedgerFlags } from './flags.js';
import { openProgress } from './output/progress.js';
import { tell } from './output/streams.js';
import { readText } from './read-text.js';
import { untilAborted } from './until-aborted.js';
import { watchHeap } from './v8-flags.js';
import type { Outputs } from './writing.js';

/** An interrupted read stops its workers sooner, unless it is blocked, as on a pipe of prices. */
const STOP_WITHIN_MS = 500;

/** Calls `read` with options built from the flags, then releases their resources. */
export async function withReadOptions<Result>(
  { rejects, exclude }: Outputs,
  flags: LedgerFlags,
  { signal }: Context,
  read: (options: ReadOptions) => Promise<Result>,
): Promise<Result> {
  const { decimalMark, dateFormat, signed, onError } = flags;
  const { parser, workers, segmentSize } = flags;
  const layout =
    flags.layout === undefined
      ? undefined
      : parseLayout(await readText(flags.layout), flags.layout);
  const progress = await openProgress();
  const stopWatching = watchHeap();
  let executor: Executor | undefined;
  try {
    if (flags.redis !== undefined) executor = await connectToCluster(flags.redis, signal);
    const reading = read({
      ...inputOptionsOf(flags),
      ...{ decimalMark, dateFormat, signed, layout, timeZone: flags.tz },
      ...{ parser, workers, executor, segmentSize, signal },
      exclude,
      onError,
      onReject: rejects && ((fault) => rejects.add(fault)),
      onProgress: progress?.update,
      onNote(note) {
        progress?.clear();
        tell(note);
      },
    });
    const result = await untilAborted(reading, signal, STOP_WITHIN_MS);
    await rejects?.end();
    return result;
  } finally {
    stopWatching();
    progress?.clear();
    await executor?.close();
  }
}
