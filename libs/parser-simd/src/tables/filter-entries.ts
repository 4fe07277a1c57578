/* What loop/filters.ts reads to settle most texts without looking them up. */
import { BYTE, type Dialect, type RowFilter } from '@ledgerfold/core';
import type { FilterSpec } from '../loop/spec.js';
import { FILTER_BYTES, FILTERS } from '../memory-map.js';

const LAST_VISIBLE = 0x7e;

/** Text with a quote, or that stands for invalid bytes, is written otherwise than it reads. */
const MAY_BE_WRITTEN_OTHERWISE = /["\ufffd]/;

/** Gives `undefined` unless the filter's exceptions can be told by their first 16 bytes. */
export function usualVerdictOf({ usually }: RowFilter, { padded }: Dialect): FilterSpec['usually'] {
  if (!usually || padded || 16 * usually.except.length > FILTER_BYTES) return undefined;
  if (usually.except.some((text) => MAY_BE_WRITTEN_OTHERWISE.test(text))) return undefined;
  return { keeps: usually.verdict === 'keep', exceptions: usually.except.length };
}

export function writeFilter(
  memory: Buffer,
  filter: RowFilter,
  spec: FilterSpec,
  delimiter: number,
): void {
  const table = FILTERS + FILTER_BYTES * spec.table;
  memory.fill(0, table, table + FILTER_BYTES);
  if (spec.usually) {
    filter.usually!.except.forEach((text, nth) =>
      Buffer.from(text).copy(memory, table + 16 * nth, 0, 16),
    );
    return;
  }
  for (let byte = BYTE.space + 1; byte <= LAST_VISIBLE; byte++) {
    const isText = byte !== BYTE.quote && byte !== delimiter;
    memory[table + byte] = Number(isText && filter.keepsAllFrom(String.fromCharCode(byte)));
  }
}
