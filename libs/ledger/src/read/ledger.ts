import { Refusal } from '@ledgerfold/cells';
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
import { normalWord } from '../fields/word.js';
import { Notices, unknownStatus, type Notice } from '../notices.js';
import type { LedgerPlan } from '../plan/plan.js';
import { columnReader, type ColumnReader } from './column-reader.js';
import { isComment } from './comments.js';
import { HiddenRows } from './hidden-rows.js';
import { kernelPlanOf } from './kernel-plan.js';
import { isBlank, isRepeatedHeader } from './non-rows.js';
import { PostingReader } from './posting-reader.js';
import { loadRowTimes, type RowTimes } from './row-times.js';
import { TokenCodes } from './token-codes.js';

export interface RejectOptions {
  /** Receives each `ROW_` fault in line order. Without it, the first one is thrown. */
  readonly onReject?: (fault: Fault) => void;
}

interface ReaderOptions extends RejectOptions {
  /** The grouping of the receiving `BalanceReducer`. It lets a kernel sum rows as it reads them. */
  readonly grouping?: Grouping;
}

/** Blank rows, comments and repeated headers are not counted. */
export interface ReadCounts {
  /** All rows read: those with postings, those left out and those rejected. */
  rows: number;
  /** Rows left out by a rule of the layout, or by their status. */
  leftOut: number;
  rejected: number;
}

export interface Ledger {
  /** The result's typed arrays belong to the parser, and are valid until its next use. */
  read(rows: RowBatch): PostingBatch;
  /** Returns the counts and resets them. */
  takeCounts(): ReadCounts;
  /** Returns the notices, for `Notices` to merge and word, and resets them. */
  takeNotices(): Notice[];
}

/** Creates a reader for a plan. All readers of a plan agree on every row, in any process. */
export async function createLedger(plan: LedgerPlan, options: ReaderOptions = {}): Promise<Ledger> {
  return new PlanReader(plan, await loadRowTimes(plan), options);
}

class PlanReader implements Ledger {
  readonly #plan: LedgerPlan;
  readonly #postingReader: PostingReader;
  readonly #kernelPlan: KernelPlan;
  readonly #readColumns: ColumnReader | undefined;
  readonly #hiddenRows: HiddenRows;
  readonly #onReject: RejectOptions['onReject'];
  #counts: ReadCounts = { rows: 0, leftOut: 0, rejected: 0 };
  #notices = new Notices();

  constructor(plan: LedgerPlan, times: RowTimes, { onReject, grouping }: ReaderOptions) {
    const codes = new TokenCodes(plan.tokens);
    this.#plan = plan;
    this.#postingReader = new PostingReader(plan, times);
    this.#kernelPlan = kernelPlanOf(plan, times.forKernel, codes, grouping);
    this.#readColumns = columnReader(plan, times.zone, codes);
    this.#hiddenRows = new HiddenRows(plan, this.#postingReader);
    this.#onReject = onReject;
  }

  read(rows: RowBatch): PostingBatch {
    const loose: Posting[] = [];
    this.#counts.rows += rows.length;
    this.#hiddenRows.report(rows, this.#notices);
    const fast = this.#readFast(rows);
    if (!fast) {
      for (let row = 0; row < rows.length; row++) this.#readRow(rows, row, loose);
      return { loose };
    }
    const { declined, leftOut, columns, sums } = fast;
    this.#counts.leftOut += leftOut;
    for (const row of declined) this.#readRow(rows, row, loose);
    return sums ? { sums, loose } : { columns, loose };
  }

  takeCounts(): ReadCounts {
    const counts = this.#counts;
    this.#counts = { rows: 0, leftOut: 0, rejected: 0 };
    return counts;
  }

  takeNotices(): Notice[] {
    const notices = this.#notices.list();
    this.#notices = new Notices();
    return notices;
  }

  #readFast(rows: RowBatch): KernelResult | undefined {
    if (rows.runKernel) return rows.runKernel(this.#kernelPlan);
    return rows.columns && this.#readColumns?.(rows.columns(this.#plan.width));
  }

  #readRow(rows: RowBatch, row: number, into: Posting[]): void {
    let fields: string[];
    try {
      fields = rows.row(row);
    } catch (error) {
      if (!(error instanceof LedgerfoldError)) throw error;
      const isSkipped = error.code.startsWith('ROW_') && this.#isPassedOver(rows, row, [''], false);
      return isSkipped ? undefined : this.#reject(error.fault);
    }
    const before = into.length;
    const refusal = this.#postingReader.read(fields, into);
    if (fields[0]!.includes('#') && this.#isPassedOver(rows, row, fields, into.length > before)) {
      into.length = before;
      return;
    }
    if (into.length > before) return this.#checkStatus(rows, row, fields);

    // Only a row without postings can be blank or a header, so most rows skip these checks.
    const isDated = !refusal && this.#postingReader.hasTime(fields);
    const isNoRow = !isDated && (isBlank(fields) || isRepeatedHeader(fields, this.#plan));
    const cause = isNoRow instanceof Refusal ? isNoRow : refusal;
    if (isNoRow === true) this.#counts.rows--;
    else if (cause) this.#reject({ ...cause.fault, ...rows.locate(row) });
    else this.#counts.leftOut++;
  }

  /** Deals with a row that begins with `#`, unless it is to be read like any other. */
  #isPassedOver(rows: RowBatch, row: number, fields: string[], isTransaction: boolean): boolean {
    const place = rows.locate(row);
    const verdict = isComment({ fields, ...place }, this.#plan, isTransaction);
    if (verdict instanceof Refusal) this.#reject({ ...verdict.fault, ...place });
    if (verdict !== true) return verdict !== false;
    // A header may be commented out, and then so is its repetition.
    if (isRepeatedHeader(fields, this.#plan) !== false) return false;
    this.#counts.rows--;
    const text = 'this line begins with #, and is not counted';
    this.#notices.add({ kind: 'comment', line: place.line, text });
    return true;
  }

  #checkStatus(rows: RowBatch, row: number, fields: readonly string[]): void {
    for (const { column, keeps } of this.#plan.leaveOut) {
      if (!keeps || !this.#notices.wants('unknown status')) continue;
      const word = normalWord(fields[column]!);
      if (!keeps.includes(word)) this.#notices.add(unknownStatus(word, rows.locate(row).line));
    }
  }

  #reject(fault: Fault): void {
    if (!this.#onReject || !fault.code.startsWith('ROW_')) throw new LedgerfoldError(fault);
    this.#counts.rejected++;
    this.#notices.addBadRow(fault);
    this.#onReject(fault);
  }
}
