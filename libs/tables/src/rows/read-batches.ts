import { readRows } from '@ledgerfold/pipeline';
import { holdStreams, locatorOf, type CsvInput, type Source } from '@ledgerfold/source';
import type { CsvOptions } from '../options.js';
import { Table, tablesOf } from '../table.js';
import { TableReader, type Output, type RowWriter } from './table-reader.js';

/** Reads every table of some sources in this process. `prepare` gives the function that makes each one's writer. */
export function batchReader<Batch>(
  sources: Source | readonly Source[],
  options: CsvOptions,
  prepare: () => Promise<(table: Table) => RowWriter<Batch>>,
): () => AsyncGenerator<Batch, void> {
  const endStreams = holdStreams(sources);
  return async function* () {
    try {
      yield* readBatches(sources, options, await prepare());
      options.signal?.throwIfAborted();
    } finally {
      endStreams();
    }
  };
}

async function* readBatches<Batch>(
  sources: Source | readonly Source[],
  options: CsvOptions,
  writerFor: (table: Table) => RowWriter<Batch>,
): AsyncGenerator<Batch, void> {
  for await (const input of tablesOf(sources, options)) {
    try {
      const table = new Table(input, options);
      for await (const output of outputsOf(
        input,
        new TableReader(table, writerFor(table)),
        options,
      )) {
        options.signal?.throwIfAborted();
        if ('batch' in output) yield output.batch;
        else await options.onReject?.(output.reject);
      }
    } catch (error) {
      throw locatorOf(input).error(error);
    }
  }
}

async function* outputsOf<Batch>(
  input: CsvInput,
  reader: TableReader<Batch>,
  options: CsvOptions,
): AsyncGenerator<Output<Batch>> {
  try {
    for await (const rows of readRows(input, { ...options, inPlace: true }))
      yield* reader.push(rows);
    yield* reader.flush();
  } catch (error) {
    yield* reader.flush();
    throw error;
  } finally {
    reader.close();
  }
  reader.conclude();
}
