import { quoted } from '@ledgerfold/core';
import type { CsvLibrary, Newline } from './csv-library.js';
import type { Outcome, Refusal } from './library-rows.js';

/** The library's rows, if it gives one for each of the `count` records in `text`. */
export async function parseCounted(
  library: CsvLibrary,
  text: string,
  newline: Newline,
  count: number,
): Promise<string[][] | Refusal> {
  try {
    const rows = await library.parse(text, newline);
    if (rows.length === count) return rows;
    return { reason: `the ${library.name} parser reads this record as ${rows.length} rows` };
  } catch (cause) {
    const message = quoted(cause instanceof Error ? cause.message : String(cause));
    return { reason: `the ${library.name} parser fails on this record with ${message}`, cause };
  }
}

/** Parses `records` together and, where that fails, in halves: only those at fault are refused. */
export async function parseEach(library: CsvLibrary, records: string[]): Promise<Outcome[]> {
  if (records.length === 0) return [];
  const rows = await parseCounted(library, `${records.join('\n')}\n`, '\n', records.length);
  if (Array.isArray(rows)) return rows;
  if (records.length === 1) return [rows];
  const half = records.length >> 1;
  return [
    ...(await parseEach(library, records.slice(0, half))),
    ...(await parseEach(library, records.slice(half))),
  ];
}
