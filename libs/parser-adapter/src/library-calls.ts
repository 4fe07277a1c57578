import { quoted } from '@ledgerfold/core';
import type { CsvLibrary } from './csv-library.js';
import type { RecordResult, Refusal } from './library-rows.js';

/** Calls `parse`, and returns its rows if there are `count` of them, or else a refusal. */
export async function parseCounted(
  library: CsvLibrary,
  count: number,
  parse: () => ReturnType<CsvLibrary['parse']>,
): Promise<string[][] | Refusal> {
  try {
    const rows = await parse();
    if (rows.length === count) return rows;
    return { reason: `the ${library.name} parser reads this record as ${rows.length} rows` };
  } catch (cause) {
    const message = quoted(cause instanceof Error ? cause.message : String(cause));
    return { reason: `the ${library.name} parser fails on this record with ${message}`, cause };
  }
}

/** Parses `records` in one call. If that fails, it bisects them to refuse only the faulty ones. */
export async function parseRecords(
  library: CsvLibrary,
  records: string[],
): Promise<RecordResult[]> {
  if (records.length === 0) return [];
  const text = `${records.join('\n')}\n`;
  const rows = await parseCounted(library, records.length, () => library.parse(text, '\n'));
  if (Array.isArray(rows)) return rows;
  if (records.length === 1) return [rows];
  const half = records.length >> 1;
  return [
    ...(await parseRecords(library, records.slice(0, half))),
    ...(await parseRecords(library, records.slice(half))),
  ];
}
