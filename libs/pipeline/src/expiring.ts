import { LedgerfoldError, type RowBatch } from '@ledgerfold/core';

/** Yields one batch, whose methods throw once the generator goes on, since its bytes may be gone. */
export function* expiring(rows: RowBatch): Generator<RowBatch> {
  let isExpired = false;
  const valid = (): Required<RowBatch> => {
    if (!isExpired) return rows as Required<RowBatch>;
    throw new LedgerfoldError({
      code: 'USAGE_STALE_BATCH',
      reason: 'this batch was used after the next one was asked for',
      remedy: 'Use each batch at once, or call readRows without inPlace.',
    });
  };
  const { length, dialect, nextLine } = rows;
  try {
    yield {
      ...{ length, dialect, nextLine },
      row: (index) => valid().row(index),
      locate: (index) => valid().locate(index),
      multilineRows: rows.multilineRows && ((least) => valid().multilineRows(least)),
      fieldSpans: rows.fieldSpans && ((width) => valid().fieldSpans(width)),
      columns: rows.columns && ((width) => valid().columns(width)),
      runKernel: rows.runKernel && ((plan) => valid().runKernel(plan)),
    };
  } finally {
    isExpired = true;
  }
}
