import { deserialize } from 'node:v8';
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { openCsv, withStreamsHeld, type CsvInput, type Source } from '@ledgerfold/source';
import { foldCsv, type FoldOptions } from './fold-csv.js';
import { LocalExecutor } from './local-executor.js';
import { builtInReducer } from './reducers.js';
import foldRows, { type RowFoldOptions } from './row-fold.js';
import { loadRowReducer, moduleOf } from './row-reducer.js';

export interface ReduceOptions extends Omit<FoldOptions, 'executor' | 'reducerOptions'> {
  /** A module whose default export is a `RowReducer`. Every process imports it. */
  readonly reducer: URL;
  /** The number of processes. Default: one per core, and fewer for a small file. */
  readonly workers?: number;
  /** The delimiter and the encoding are detected unless given. */
  readonly delimiter?: string;
  readonly encoding?: string;
}

/** Reduces any CSV file with a header, on every core. */
export function reduceCsv<Total>(source: Source, options: ReduceOptions): Promise<Total> {
  return withStreamsHeld(source, () => totalOf<Total>(source, options));
}

async function totalOf<Total>(source: Source, options: ReduceOptions): Promise<Total> {
  const module = moduleOf(options?.reducer);
  const { delimiter, encoding, bufferSize, signal, workers } = options;
  const reducer = await loadRowReducer<Total>(module);
  const input = await openCsv(source, { delimiter, encoding, bufferSize, signal });
  const bytes = 'file' in input.data ? input.data.file.size : 0;
  const executor = new LocalExecutor({ workers, bytes });
  try {
    const pieces = foldCsv<string>(input, {
      ...options,
      executor,
      reducer: builtInReducer('row-fold.js', import.meta.url, foldRows),
      reducerOptions: {
        module,
        columns: reducer.columns.map((name) => [name, positionOf(name, input)]),
        width: input.header!.length,
      } satisfies RowFoldOptions,
    });
    let total = reducer.start();
    for await (const { partial } of pieces) {
      total = reducer.merge(total, deserialize(Buffer.from(partial, 'base64')));
    }
    return total;
  } finally {
    await Promise.all([input.close(), executor.close()]);
  }
}

function positionOf(column: string, { name, header = [], headerLine }: CsvInput): number {
  const count = header.filter((heading) => heading === column).length;
  if (count === 1) return header.indexOf(column);
  throw new LedgerfoldError({
    code: 'REDUCER_COLUMN',
    reason: `the reducer reads one column named ${quoted(column)}, and the header has ${count}`,
    remedy: "Correct the header, or the reducer's columns.",
    file: name,
    line: headerLine,
    text: header.join(', '),
  });
}
