import { LedgerfoldError, type Dialect } from '@ledgerfold/core';
import { valueOrError, readBlocks, type Head, type Position } from './records.js';

export interface SampleRow {
  readonly fields: string[];
  readonly line: number;
  readonly text: string;
}

const BLOCK_BYTES = 4096;

/** Yields a head's well-formed rows. It skips faults, which the full read reports in order. */
export function* sampleRows(head: Head, dialect: Dialect, from: Position): Generator<SampleRow> {
  const blocks = readBlocks(head, dialect, from, BLOCK_BYTES);
  for (;;) {
    const next = valueOrError(() => blocks.next());
    if (next instanceof LedgerfoldError || next.done) return;
    const { rows } = next.value;
    for (let row = 0; row < rows.length; row++) {
      const fields = valueOrError(() => rows.row(row));
      if (Array.isArray(fields)) yield { fields, ...rows.locate(row) };
    }
  }
}
