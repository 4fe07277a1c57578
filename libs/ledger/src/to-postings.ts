import type { Transform } from 'node:stream';
import { LedgerfoldError, stage, type PostingBatch, type RowBatch } from '@ledgerfold/core';
import { recogniseLedger } from './layout/choose-layout.js';
import type { LedgerOptions } from './options.js';
import { planLedger, type LedgerTable } from './plan/plan-ledger.js';
import type { SampleRow } from './plan/sample.js';
import { createLedger, type Ledger, type RejectOptions } from './read/ledger.js';
import { isBlank } from './read/non-rows.js';

/** Batches wait until they hold a sample of this size. */
const SAMPLE_ROWS = 10_000;

/** A stream stage: `RowBatch`es in, from the header on, and `PostingBatch`es out. */
export function toPostings(options: LedgerOptions & RejectOptions = {}): Transform {
  const waiting: RowBatch[] = [];
  let rowsSeen = 0;
  let ledger: Ledger | undefined;

  async function* readWaiting(): AsyncGenerator<PostingBatch> {
    ledger ??= await createLedger(planLedger(tableOf(waiting, options), options).plan, options);
    for (const rows of waiting.splice(0)) yield copyOf(ledger.read(rows));
  }

  return stage({
    push(rows: RowBatch) {
      if (rows.length > 0) waiting.push(rows);
      rowsSeen += rows.length;
      return rowsSeen < SAMPLE_ROWS ? [] : readWaiting();
    },
    end: readWaiting,
  });
}

function tableOf(batches: readonly RowBatch[], options: LedgerOptions): LedgerTable {
  const [first, ...rest] = batches.flatMap(wellFormedRows).filter(({ fields }) => !isBlank(fields));
  const recognise = recogniseLedger(options);
  const kind = first && recognise([...first.fields]);
  if (!first || (!kind && rest.some(({ fields }) => recognise([...fields]) === 'header'))) {
    throw new LedgerfoldError({
      code: 'CSV_NO_HEADER',
      reason: 'the rows do not begin with a header',
      remedy: 'Put a header first. To pass over title rows, open the file with openCsv.',
    });
  }
  return {
    // Rows do not name their dialect, and to a plan only semicolons matter.
    dialect: { delimiter: first.text.includes(';') ? ';' : ',' },
    header: kind === 'data' ? undefined : first.fields,
    headerLine: first.line,
    sample: () => (kind === 'data' ? [first, ...rest] : rest),
  };
}

/** A malformed row is reported later, in its turn. */
function wellFormedRows(rows: RowBatch): SampleRow[] {
  return Array.from({ length: rows.length }).flatMap((_, row) => {
    try {
      return { fields: rows.row(row), ...rows.locate(row) };
    } catch (error) {
      if (error instanceof LedgerfoldError) return [];
      throw error;
    }
  });
}

/** The parser overwrites its arrays while a batch may still wait downstream. */
function copyOf({ columns, loose }: PostingBatch): PostingBatch {
  if (!columns) return { loose };
  const { times, codes, tokens, amounts } = columns;
  return {
    columns: {
      times: { ...times, values: times.values.slice() },
      codes: codes.slice(),
      tokens,
      amounts: amounts.map(({ scale, values }) => ({ scale, values: values.slice() })),
    },
    loose,
  };
}
