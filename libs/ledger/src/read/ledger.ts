import { Refusal } from '@ledgerfold/cells';
import {
  LedgerfoldError,
  LIMITS,
  type Fault,
  type Grouping,
  type KernelPlan,
  type KernelResult,
  type Posting,
  type PostingBatch,
  type RowBatch,
} from '@ledgerfold/core';
import { escapeRemedy, Notices, type Notice } from '@ledgerfold/dialect';
import { allHold } from '../fields/condition.js';
import { normalWord } from '../fields/word.js';
import { unknownStatus } from '../notices.js';
import type { LedgerPlan } from '../plan/plan.js';
import { padded } from '../plan/sample.js';
import { walletColumnsOf } from './balance-keys.js';
import { hasLineEnding } from './batch.js';
import { columnReader, type ColumnReader } from './column-reader.js';
import { isComment } from './comments.js';
import type { HeldLine, HeldLines } from './held-lines.js';
import { HiddenRows } from './hidden-rows.js';
import { kernelPlanOf, suitsKernel } from './kernel-plan.js';
import { checkLastRow } from './last-row.js';
import { LineKinds } from './line-kinds.js';
import { isBlank, isRepeatedHeader } from './non-rows.js';
import { PostingReader } from './posting-reader.js';
import { loadRowTimes, type RowTimes } from './row-times.js';
import { explainShortRow, isWholeShortRow, loneShortRow } from './short-rows.js';
import { TokenCodes } from './token-codes.js';

const SPLIT_CODES = ['ROW_FIELD_COUNT', 'ROW_TEXT_AFTER_QUOTE'];

export interface RejectOptions {
  /** Receives each `ROW_` fault in line order. Without it, the first one is thrown. */
  readonly onReject?: (fault: Fault) => void;
}

interface ReaderOptions extends RejectOptions {
  /** The grouping of the receiving `BalanceReducer`. It lets a kernel sum rows as it reads them. */
  readonly grouping?: Grouping;
  /** Takes the lines that may be totals or prose, for `NonRows`. Without it, they are bad rows. */
  readonly heldLines?: HeldLines;
  /** Gets each row that counts, with its postings. No kernel is then used. */
  readonly onRow?: (fields: readonly string[], postings: readonly Posting[]) => void;
  /**
   * Gives each posting the name of its running balance in place of its token, for `parseBalanceKey`.
   * Left-out rows that have a balance then make postings too.
   */
  readonly byRunningBalance?: boolean;
}

/** Blank rows, comments, repeated headers and held lines are not counted. */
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
  readonly #lineKinds: LineKinds;
  readonly #heldLines: HeldLines | undefined;
  readonly #onReject: RejectOptions['onReject'];
  readonly #onRow: ReaderOptions['onRow'];
  #counts: ReadCounts = { rows: 0, leftOut: 0, rejected: 0 };
  #notices = new Notices();
  /** What the layout's rule has assumed for the current row. */
  readonly #assumed: string[] = [];
  readonly #assume = (text: string): void => void this.#assumed.push(text);

  constructor(plan: LedgerPlan, times: RowTimes, options: ReaderOptions) {
    const { onReject, onRow, grouping, heldLines, byRunningBalance } = options;
    const codes = new TokenCodes(plan.tokens, byRunningBalance ? walletColumnsOf(plan) : undefined);
    this.#plan = plan;
    this.#postingReader = new PostingReader(plan, times, byRunningBalance);
    this.#kernelPlan = kernelPlanOf(plan, times.forKernel, codes, grouping);
    this.#readColumns = columnReader(plan, times.zone, codes);
    this.#hiddenRows = new HiddenRows(plan, this.#postingReader);
    this.#lineKinds = new LineKinds(plan, plan.headerKeys);
    this.#heldLines = heldLines;
    this.#onReject = onReject;
    this.#onRow = onRow;
  }

  read(rows: RowBatch): PostingBatch {
    const loose: Posting[] = [];
    this.#counts.rows += rows.length;
    this.#hiddenRows.report(rows, this.#notices);
    const { fault: cutOff, notice } = checkLastRow(rows, this.#plan, this.#postingReader);
    if (notice) this.#notices.add(notice);
    // A column decoder would count a last row that was cut off.
    const fast = cutOff ? undefined : this.#readFast(rows);
    if (!fast) {
      for (let row = 0; row < rows.length; row++) {
        this.#readRow(rows, row, loose, row === rows.length - 1 ? cutOff : undefined);
      }
      return { loose };
    }
    const { declined, leftOut, columns, sums } = fast;
    this.#counts.leftOut += leftOut;
    let next = 0;
    for (const row of declined) {
      if (row > next) this.#meetRow();
      this.#readRow(rows, row, loose);
      next = row + 1;
    }
    if (rows.length > next) this.#meetRow();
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
    if (this.#onRow || !suitsKernel(this.#plan)) return undefined;
    if (rows.runKernel) return rows.runKernel(this.#kernelPlan);
    return rows.columns && this.#readColumns?.(rows.columns(this.#plan.width));
  }

  /** `cutOff` is the row's fault, if it would otherwise count. */
  #readRow(rows: RowBatch, row: number, into: Posting[], cutOff?: Fault): void {
    let written: string[];
    try {
      written = rows.row(row);
    } catch (error) {
      if (!(error instanceof LedgerfoldError)) throw error;
      return this.#readMalformed(rows, row, error.fault);
    }
    const { width } = this.#plan;
    const isShort = written.length < width && isWholeShortRow(written, this.#plan, rows, row);
    const fields = isShort ? padded(written, width) : written;
    const before = into.length;
    const refusal = this.#postingReader.read(fields, into, this.#assume);
    const assumed = this.#assumed.length > 0 ? this.#assumed.splice(0) : undefined;
    if (fields[0]!.includes('#') && this.#isPassedOver(rows, row, written, into.length > before)) {
      into.length = before;
      return;
    }
    if (!refusal && (assumed || this.#plan.warnings)) this.#warn(rows, row, fields, assumed);
    if (into.length === before) {
      if (!refusal) this.#postingReader.readLeftOut(fields, into);
      return this.#readWithoutPostings(rows, row, written, refusal);
    }
    if (cutOff) {
      into.length = before;
      return this.#rejectRow(cutOff);
    }
    this.#meetRow();
    this.#onRow?.(fields, into.slice(before));
    this.#checkStatus(rows, row, fields);
    if (isShort && this.#plan.leastWidth === undefined && this.#notices.wants('short row')) {
      this.#notices.add(loneShortRow(written.length, width, rows.locate(row).line));
    }
  }

  /** Only such a line can be blank, a header or prose, so most rows skip these checks. */
  #readWithoutPostings(rows: RowBatch, row: number, fields: string[], refusal?: Refusal): void {
    const isDated = !refusal && this.#postingReader.hasTime(padded(fields, this.#plan.width));
    if (!isDated && isBlank(fields)) return void this.#counts.rows--;
    const isHeader = !isDated && isRepeatedHeader(fields, this.#plan);
    if (isHeader) {
      this.#heldLines?.addHeader();
      if (isHeader !== true) throw new LedgerfoldError({ ...isHeader.fault, ...rows.locate(row) });
      this.#counts.rows--;
    } else if (refusal && this.#lineKinds.isBesideTable(fields)) {
      this.#counts.rows--;
      const text = 'this line has text only beside the table, and is not counted';
      this.#notices.add({ kind: 'non-row', line: rows.locate(row).line, text });
    } else if (refusal) {
      const fault = explainShortRow(refusal.fault, fields, this.#plan);
      this.#holdOrReject(rows, row, fields, fault);
    } else {
      // A layout's rule for an empty cell leaves out totals too, and the prose above them must wait.
      if (isDated) this.#meetRow();
      this.#counts.leftOut++;
    }
  }

  /** A comment or prose may have quotes anywhere. */
  #readMalformed(rows: RowBatch, row: number, fault: Fault): void {
    if (!fault.code.startsWith('ROW_')) return this.#rejectRow(fault);
    if (this.#isPassedOver(rows, row, [''], false)) return;
    const text = rows.locate(row).text.replaceAll('"', '');
    const fields = text.split(rows.dialect?.delimiter ?? ',', LIMITS.columns);
    this.#holdOrReject(rows, row, fields, fault);
  }

  /** Deals with a row that begins with `#`, unless it is to be read like any other. */
  #isPassedOver(rows: RowBatch, row: number, fields: string[], isTransaction: boolean): boolean {
    const place = rows.locate(row);
    const verdict = isComment({ fields, ...place }, this.#plan, isTransaction);
    if (verdict instanceof Refusal) this.#rejectRow({ ...verdict.fault, ...place });
    if (verdict !== true) return verdict !== false;
    // A header may be commented out, and then so is its repetition.
    if (isRepeatedHeader(fields, this.#plan) !== false) return false;
    this.#counts.rows--;
    const text = 'this line begins with #, and is not counted';
    this.#notices.add({ kind: 'comment', line: place.line, text });
    return true;
  }

  #warn(rows: RowBatch, row: number, fields: readonly string[], assumed: string[] = []): void {
    const held = this.#plan.warnings?.filter(({ when }) => allHold(when, fields)) ?? [];
    for (const text of [...held.map((warning) => warning.text), ...assumed]) {
      const isNew = this.#notices.wants('assumption') && !this.#notices.has('assumption', text);
      // A rule may leave out a repeated header, or totals, too.
      if (!isNew || !this.#postingReader.hasTime(fields)) continue;
      this.#notices.add({ kind: 'assumption', line: rows.locate(row).line, text });
    }
  }

  #checkStatus(rows: RowBatch, row: number, fields: readonly string[]): void {
    for (const { column, keeps } of this.#plan.leaveOut) {
      if (!keeps || !this.#notices.wants('unknown status')) continue;
      const word = normalWord(fields[column]!);
      if (!keeps.includes(word)) this.#notices.add(unknownStatus(word, rows.locate(row).line));
    }
  }

  #holdOrReject(rows: RowBatch, row: number, fields: string[], cause: Fault): void {
    const fault = { ...cause, ...rows.locate(row) };
    // Quotes that are escaped in another way split a row anywhere, so its pieces are no prose.
    const remedy = SPLIT_CODES.includes(fault.code) ? escapeRemedy(fault.text) : undefined;
    if (remedy) return this.#rejectRow({ ...fault, remedy });
    const mayBeHeld = this.#heldLines && fault.code.startsWith('ROW_');
    const kind = mayBeHeld && this.#lineKinds.kindOf(fields, hasLineEnding(rows, row));
    if (!kind) return this.#rejectRow(fault);
    this.#counts.rows--;
    const oldest = this.#heldLines.addLine({ kind, fault });
    if (oldest) this.#rejectHeld(oldest);
  }

  /** A row, good or bad, shows that the lines held above it close nothing. */
  #meetRow(): void {
    this.#heldLines?.addRow()?.forEach((line) => this.#rejectHeld(line));
  }

  #rejectHeld({ fault }: HeldLine): void {
    this.#counts.rows++;
    this.#reject(fault);
  }

  #rejectRow(fault: Fault): void {
    this.#meetRow();
    this.#reject(fault);
  }

  #reject(fault: Fault): void {
    if (!this.#onReject || !fault.code.startsWith('ROW_')) throw new LedgerfoldError(fault);
    this.#counts.rejected++;
    this.#notices.addBadRow(fault);
    this.#onReject(fault);
  }
}
