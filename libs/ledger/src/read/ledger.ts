import { loadZone, type Zone } from '@ledgerfold/calendar';
import {
  LedgerfoldError,
  type Fault,
  type Grouping,
  type KernelPlan,
  type KernelResult,
  type Posting,
  type PostingBatch,
  type RowBatch,
} from '@ledgerfold/core';
import { Refusal } from '../fields/refusal.js';
import type { LedgerPlan } from '../plan/plan.js';
import { columnReader, type ColumnReader } from './column-reader.js';
import { kernelPlanOf } from './kernel-plan.js';
import { isBlank, isHeaderAgain } from './non-rows.js';
import { PostingReader } from './posting-reader.js';
import { TokenCodes } from './token-codes.js';

export interface RejectOptions {
  /** Takes each `ROW_` fault, in the order of the lines. Without it, the first one is thrown. */
  readonly onReject?: (fault: Fault) => void;
}

interface ReaderOptions extends RejectOptions {
  /** That of the `BalanceReducer` which gets the batches. A kernel then sums rows as it reads them. */
  readonly grouping?: Grouping;
}

/** Blank rows and repeated headers are no rows. */
export interface ReadCounts {
  /** All that were read: those that gave postings, and the two kinds below. */
  rows: number;
  /** By a rule of the layout. */
  leftOut: number;
  rejected: number;
}

export interface Ledger {
  /** The batch's typed arrays are the parser's own, and last until it next works. */
  read(rows: RowBatch): PostingBatch;
  /** The counts since they were last taken. */
  takeCounts(): ReadCounts;
}

/** Makes the reader of a plan's rows. Any number of them, in any process, read a row alike. */
export async function createLedger(plan: LedgerPlan, options: ReaderOptions = {}): Promise<Ledger> {
  return new PlanReader(plan, await loadZone(plan.timeZone), options);
}

class PlanReader implements Ledger {
  readonly #plan: LedgerPlan;
  readonly #postingReader: PostingReader;
  readonly #kernelPlan: KernelPlan;
  readonly #readColumns: ColumnReader | undefined;
  readonly #onReject: RejectOptions['onReject'];
  #counts: ReadCounts = { rows: 0, leftOut: 0, rejected: 0 };

  constructor(plan: LedgerPlan, zone: Zone, { onReject, grouping }: ReaderOptions) {
    const codes = new TokenCodes(plan.tokens);
    this.#plan = plan;
    this.#postingReader = new PostingReader(plan, zone);
    this.#kernelPlan = kernelPlanOf(plan, zone, codes, grouping);
    this.#readColumns = columnReader(plan, zone, codes);
    this.#onReject = onReject;
  }

  read(rows: RowBatch): PostingBatch {
    const loose: Posting[] = [];
    this.#counts.rows += rows.length;
    const tuned = this.#readTuned(rows);
    if (!tuned) {
      for (let row = 0; row < rows.length; row++) this.#readRow(rows, row, loose);
      return { loose };
    }
    const { declined, leftOut, ...postings } = tuned;
    this.#counts.leftOut += leftOut;
    for (const row of declined) this.#readRow(rows, row, loose);
    return { ...postings, loose };
  }

  takeCounts(): ReadCounts {
    const counts = this.#counts;
    this.#counts = { rows: 0, leftOut: 0, rejected: 0 };
    return counts;
  }

  #readTuned(rows: RowBatch): KernelResult | undefined {
    if (rows.runKernel) return rows.runKernel(this.#kernelPlan);
    return rows.columns && this.#readColumns?.(rows.columns(this.#plan.width));
  }

  #readRow(rows: RowBatch, row: number, into: Posting[]): void {
    let fields: string[];
    try {
      fields = rows.row(row);
    } catch (error) {
      if (!(error instanceof LedgerfoldError)) throw error;
      return this.#reject(error.fault);
    }
    const before = into.length;
    const refusal = this.#postingReader.read(fields, into);
    if (into.length > before) return;

    // Only a row without postings can be no row at all, so the usual row is spared the question.
    const isDated = !refusal && this.#postingReader.hasTime(fields);
    const isNoRow = !isDated && (isBlank(fields) || isHeaderAgain(fields, this.#plan));
    const cause = isNoRow instanceof Refusal ? isNoRow : refusal;
    if (isNoRow === true) this.#counts.rows--;
    else if (cause) this.#reject({ ...cause.fault, ...rows.locate(row) });
    else this.#counts.leftOut++;
  }

  #reject(fault: Fault): void {
    if (!this.#onReject || !fault.code.startsWith('ROW_')) throw new LedgerfoldError(fault);
    this.#counts.rejected++;
    this.#onReject(fault);
  }
}
