import type { Transform } from 'node:stream';
import {
  LedgerfoldError,
  printable,
  stage,
  type Fault,
  type PostingBatch,
  type RowBatch,
} from '@ledgerfold/core';
import { Notices } from '@ledgerfold/dialect';
import { FirstRows } from './first-rows.js';
import { NonRows, type Verdicts } from './non-rows.js';
import type { LedgerOptions } from './options.js';
import { planLedger, type PlannedLedger } from './plan/plan-ledger.js';
import { HeldLines } from './read/held-lines.js';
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
  const { onReject } = options;
  const heldLines = new HeldLines();
  const notices = new Notices();
  /** The reader's bad rows wait here, since held lines above them may yet turn out to be bad. */
  const rejects: Fault[] = [];
  let rejectedLines = 0;
  let ledger: Ledger | undefined;
  let nonRows: NonRows;
  let advise: PlannedLedger['advise'];
  let [earliest, latest] = [Infinity, -Infinity];

  function apply(verdicts: Verdicts): void {
    for (const notice of verdicts.notices) notices.add(notice);
    rejectedLines += verdicts.rejects.length;
    const faults = [...verdicts.rejects, ...rejects.splice(0)].sort((a, b) => a.line! - b.line!);
    for (const fault of faults) {
      if (!onReject) throw new LedgerfoldError(fault);
      onReject(fault);
    }
  }

  function read(rows: RowBatch): PostingBatch {
    let batch: PostingBatch;
    try {
      batch = copyOf(ledger!.read(rows));
    } catch (error) {
      throw advise?.(error) ?? error;
    } finally {
      // A held line comes before any row that the reader failed on, so its error replaces that one.
      apply(nonRows.add(heldLines.take()));
    }
    earliest = Math.min(earliest, batch.columns?.times.earliest ?? Infinity);
    latest = Math.max(latest, batch.columns?.times.latest ?? -Infinity);
    for (const { time } of batch.loose) {
      [earliest, latest] = [Math.min(earliest, time), Math.max(latest, time)];
    }
    return batch;
  }

  async function* start(): AsyncGenerator<PostingBatch> {
    const { table, batches } = firstRows.take(options);
    const planned = planLedger(table, options);
    warn(planned.warnings);
    advise = planned.advise;
    nonRows = new NonRows(table.titles);
    ledger = await createLedger(planned.plan, {
      heldLines,
      onReject: onReject && ((fault) => rejects.push(fault)),
    });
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
      apply(nonRows.end());
      for (const notice of ledger!.takeNotices()) notices.add(notice);
      const { rows, rejected } = ledger!.takeCounts();
      notices.assertSomeRowIsGood({
        rows: rows + rejectedLines,
        rejected: rejected + rejectedLines,
      });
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
