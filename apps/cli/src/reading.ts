import { parseLayout } from '@ledgerfold/ledger';
import type { Executor } from '@ledgerfold/pipeline';
import type { ReadOptions } from '@ledgerfold/portfolio';
import { connectToCluster } from './cluster.js';
import type { Context } from './context.js';
import { inputOptionsOf, type LedgerFlags, type ProcessFlags } from './flags.js';
import { Notes } from './output/notes.js';
import { openProgress } from './output/progress.js';
import type { DetailFlags } from './output/summary.js';
import { readText } from './read-text.js';
import { untilAborted } from './until-aborted.js';
import { watchHeap } from './v8-flags.js';
import type { Outputs } from './writing.js';

/** An interrupted read stops its workers sooner, unless it is blocked, as on a pipe of prices. */
const STOP_WITHIN_MS = 500;

/** Calls `read` with options built from the flags, then releases their resources. */
export async function withReadOptions<Result>(
  { rejects, exclude }: Outputs,
  flags: LedgerFlags & DetailFlags,
  context: Context,
  read: (options: ReadOptions) => Promise<Result>,
): Promise<Result> {
  const { decimalMark, dateFormat, signed, parser, onError } = flags;
  const layout =
    flags.layout === undefined
      ? undefined
      : parseLayout(await readText(flags.layout), flags.layout);
  const result = await withProcesses(
    flags,
    context,
    (processes) =>
      read({
        ...inputOptionsOf(flags),
        ...{ decimalMark, dateFormat, signed, layout, timeZone: flags.tz },
        ...{ parser, exclude, onError, ...processes },
        onReject: rejects && ((fault) => rejects.add(fault)),
      }),
    new Notes(flags),
  );
  await rejects?.end();
  return result;
}

type ProcessOptions = Pick<
  ReadOptions,
  'workers' | 'executor' | 'segmentSize' | 'signal' | 'onProgress' | 'onNote'
>;

/** Calls `read` with the options that say where it runs and show its progress, then releases them. */
export async function withProcesses<Result>(
  { workers, segmentSize, redis }: ProcessFlags,
  { signal }: Context,
  read: (options: ProcessOptions) => Promise<Result>,
  notes: Notes = new Notes({ all: true }),
): Promise<Result> {
  const progress = await openProgress();
  const stopWatching = watchHeap();
  let executor: Executor | undefined;
  try {
    if (redis !== undefined) executor = await connectToCluster(redis, signal);
    const reading = read({
      ...{ workers, executor, segmentSize, signal },
      onProgress: progress?.update,
      onNote(note) {
        progress?.clear();
        notes.add(note);
      },
    });
    return await untilAborted(reading, signal, STOP_WITHIN_MS);
  } finally {
    stopWatching();
    progress?.clear();
    notes.end();
    await executor?.close();
  }
}
