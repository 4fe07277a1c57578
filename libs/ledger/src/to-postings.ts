import type { Transform } from 'node:stream';
import { printable, stage, type PostingBatch, type RowBatch } from '@ledgerfold/core';
import { FirstRows } from './first-rows.js';
import { Notices } from './notices.js';
import type { LedgerOptions } from './options.js';
import { planLedger } from './plan/plan-ledger.js';
import { createLedger, type Ledger, type RejectOptions } from './read/ledger.js';
import { strayTimeWarnings } from './stray-times.js';

interface StageOptions extends LedgerOptions, RejectOptions {
  /** Takes each warning that the command would print. By default they go to `process.emitWarning`. */
  readonly onWarning?: (warning: string) => void;
}

/** A stream stage: `RowBatch`es in, and `PostingBatch`es out. */
export function toPostings(options: StageOptions = {}): Transform {
  const { onWarning = (warning) => process.emitWarning(warning, 'LedgerfoldWarning') } = options;
  const warn = (warnings: string[]): void => warnings.forEach((text) => onWarning(printable(text)));
  const firstRows = new FirstRows();
  let ledger: Ledger | undefined;
  let [earliest, latest] = [Infinity, -Infinity];

  function read(rows: RowBatch): PostingBatch {
    const batch = copyOf(ledger!.read(rows));
    earliest = Math.min(earliest, batch.columns?.times.earliest ?? Infinity);
    latest = Math.max(latest, batch.columns?.times.latest ?? -Infinity);
    for (const { time } of batch.loose) {
      [earliest, latest] = [Math.min(earliest, time), Math.max(latest, time)];
    }
    return batch;
  }

  async function* start(): AsyncGenerator<PostingBatch> {
    const { table, batches } = firstRows.take(options);
    const { plan, warnings } = planLedger(table, options);
    warn(warnings);
    ledger = await createLedger(plan, { onReject: options.onReject });
    for (const rows of batches) yield read(rows);
  }

  return stage({
    push(rows: RowBatch) {
      if (rows.length === 0) return [];
      if (ledger) return [read(rows)];
      firstRows.add(rows);
      return firstRows.isComplete ? start() : [];
    },
    async *end() {
      if (!ledger) yield* start();
      const notices = new Notices();
      for (const notice of ledger!.takeNotices()) notices.add(notice);
      notices.assertSomeRowIsGood(ledger!.takeCounts());
      warn(notices.warnings());
      warn(strayTimeWarnings(earliest, latest));
    },
  });
}

/** Copies a batch, since the parser reuses its arrays while the batch may be queued downstream. */
function copyOf({ columns, loose }: PostingBatch): PostingBatch {
  if (!columns) return { loose };
  const { times, codes, tokens, amounts, furtherLegs } = columns;
  return {
    columns: {
      times: { ...times, values: times.values.slice() },
      codes: codes.slice(),
      tokens,
      amounts: amounts.map(({ scale, values }) => ({ scale, values: values.slice() })),
      ...(furtherLegs && { furtherLegs: furtherLegs.slice() }),
    },
    loose,
  };
}
