import { loadZone } from '@ledgerfold/calendar';
import type { Source } from '@ledgerfold/source';
import type { CsvOptions } from '../options.js';
import type { ColumnOptions, Columns, Row } from './column-types.js';
import { ObjectWriter } from './object-writer.js';
import { batchReader } from './read-batches.js';
import { RowIterator } from './row-iterator.js';

export interface ReadCsvOptions<Chosen extends Columns | undefined = undefined>
  extends CsvOptions, ColumnOptions<Chosen> {
  /** Of the times in `date` columns that name no zone. Default: UTC. */
  readonly timeZone?: string;
}

/** Each way of iterating reads the source anew, and closes it when the loop ends. */
export interface CsvRows<Item> extends AsyncIterable<Item> {
  /** Arrays of the rows of about 64 KiB, which is the fastest way. None is empty. */
  batches(): AsyncGenerator<Item[], void>;
  toArray(): Promise<Item[]>;
}

/** The rows of any CSV as plain objects, keyed by its header. Nothing is read until they are asked for. */
export function readCsv<const Chosen extends Columns | undefined = undefined>(
  source: Source | readonly Source[],
  options: ReadCsvOptions<Chosen> = {},
): CsvRows<Row<Chosen>> {
  const batches = batchReader(source, options, async () => {
    const zone = await loadZone(options.timeZone);
    return (table) => new ObjectWriter(table, options, zone);
  }) as CsvRows<Row<Chosen>>['batches'];
  return {
    batches,
    [Symbol.asyncIterator]: () => new RowIterator(batches(), options.signal),
    async toArray() {
      const all: Row<Chosen>[] = [];
      for await (const rows of batches()) for (const row of rows) all.push(row);
      return all;
    },
  };
}
