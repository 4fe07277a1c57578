import { LineStitcher, RowReader } from '@ledgerfold/line-stitcher';
import { createSimdParser } from '@ledgerfold/parser-simd';
import { locatorOf, openCsvSync, type WholeCsv } from '@ledgerfold/source';
import { badOption, checkOptions, type TextOptions } from '../options.js';
import { Table } from '../table.js';
import type { Clock, ColumnOptions, Columns, Row } from './column-types.js';
import type { Fields } from '../object-factory.js';
import { ObjectWriter } from './object-writer.js';
import { TableReader, type Output } from './table-reader.js';

export interface ParseCsvOptions<Chosen extends Columns | undefined = undefined>
  extends TextOptions, ColumnOptions<Chosen> {}

const UTC: Clock = { name: 'UTC', fromWallClock: (wallClock) => wallClock };

/** The rows of a CSV that is in memory, at once. Times that name no zone are in UTC. */
export function parseCsv<const Chosen extends Columns | undefined = undefined>(
  content: string | Uint8Array | ArrayBuffer,
  options: ParseCsvOptions<Chosen> = {},
): Row<Chosen>[] {
  checkOptions(options);
  if (((options as { timeZone?: string }).timeZone ?? UTC.name) !== UTC.name) {
    throw badOption('timeZone', 'it to readCsv, since parseCsv cannot wait for a zone to load');
  }
  const name = typeof content === 'string' ? '<text>' : '<bytes>';
  const all: Fields[] = [];
  try {
    const csv = openCsvSync(content, { ...options, guessTitles: true });
    const table = new Table({ ...csv, name }, options);
    for (const output of outputsOf(
      csv,
      new TableReader(table, new ObjectWriter(table, options, UTC)),
    )) {
      if ('batch' in output) for (const row of output.batch) all.push(row);
      else options.onReject?.(output.reject);
    }
  } catch (error) {
    throw locatorOf({ name }).error(error);
  }
  return all as Row<Chosen>[];
}

function* outputsOf(
  { bytes, dialect, firstLine }: WholeCsv,
  reader: TableReader<Fields[]>,
): Generator<Output<Fields[]>> {
  const batches = new RowReader(createSimdParser(dialect), firstLine, new LineStitcher(dialect));
  for (const rows of batches.pushSync(bytes, true)) yield* reader.push(rows);
  yield* reader.flush();
  reader.close();
  reader.conclude();
}
