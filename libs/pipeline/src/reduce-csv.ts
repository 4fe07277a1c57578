import { openCsv } from '@ledgerfold/source';
import { foldCsv, type FoldOptions } from './fold-csv.js';
import { LocalExecutor } from './local-executor.js';

export interface ReduceOptions<Partial, Total> extends Omit<FoldOptions, 'executor'> {
  readonly initial: Total;
  /** Called with each partial, in file order. */
  readonly merge: (total: Total, partial: Partial) => Total;
  /** Processes at work. Default: one for each core, and fewer for a small file. */
  readonly workers?: number;
  /** Each is detected unless it is given. */
  readonly delimiter?: string;
  readonly encoding?: string;
}

/** Reduces any CSV file with a header, on every core. */
export async function reduceCsv<Partial, Total = Partial>(
  path: string,
  options: ReduceOptions<Partial, Total>,
): Promise<Total> {
  const { delimiter, encoding, bufferSize, signal, workers } = options;
  const input = await openCsv(path, { delimiter, encoding, bufferSize, signal });
  const executor = new LocalExecutor({
    workers,
    bytes: 'file' in input.data ? input.data.file.size : 0,
  });
  try {
    let total = options.initial;
    for await (const { partial } of foldCsv<Partial>(input, { ...options, executor })) {
      total = options.merge(total, partial);
    }
    return total;
  } finally {
    await Promise.all([input.close(), executor.close()]);
  }
}
