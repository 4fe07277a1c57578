/* The reducer module that every process imports: rows to postings to a partial. */
import { BalanceReducer, type PartialBalances, type PeriodAt } from '@ledgerfold/balance-reducer';
import { loadZone, periodAt, type Every } from '@ledgerfold/calendar';
import {
  LedgerfoldError,
  type Fault,
  type PackedSums,
  type PostingBatch,
  type RowBatch,
} from '@ledgerfold/core';
import type { Notice } from '@ledgerfold/dialect';
import { createLedger, HeldLines, type LedgerPlan, type LineMark } from '@ledgerfold/ledger';
import type { Fold } from '@ledgerfold/pipeline';
import { hasRunningBalance, periodsWithCutoff, takeRunningSums } from './running-sums.js';

/** Which postings are wanted, and how they are grouped. */
export interface Query {
  /** Milliseconds since 1970. */
  readonly before?: number;
  readonly tokens?: readonly string[];
  /** Each period is labelled with its last day. All time before `since` is one, labelled ''. */
  readonly periods?: { readonly every: Every; readonly timeZone: string; readonly since?: number };
}

export interface LedgerJob extends Query {
  readonly plan: LedgerPlan;
  readonly badRows: 'fail' | 'count' | 'list';
}

export interface LedgerPartial {
  readonly balances: PartialBalances;
  /** Further sums. An index stores none in this form. */
  readonly packed?: readonly PackedSums[];
  /** The unfiltered sum of each running balance, where there are any. */
  readonly running?: PartialBalances;
  /** The time bounds of all postings, including filtered ones; `null` if there are none. */
  readonly times: readonly [earliest: number, latest: number] | null;
  readonly rows: number;
  readonly leftOut: number;
  readonly rejected: number;
  readonly rejects: readonly Fault[];
  /** An index of version 1 has none. */
  readonly notices?: readonly Notice[];
  /** It ends in or after lines of which a later partial will say whether they are bad rows. */
  readonly isUndecided?: boolean;
}

/** A partial as a process gives it, before its held lines are decided. */
export interface ReadPartial extends LedgerPartial {
  readonly marks: readonly LineMark[];
}

/** A reader's fault has the marks above it, since a held line may be the file's first error. */
export interface ReadFault extends Fault {
  readonly marks?: readonly LineMark[];
}

/** These bound the size of a partial, and so the memory of a run. */
const MAX_SUMS = 150_000;
const MAX_REJECTS = 2000;
const MAX_HELD_LINES = 2000;
const MAX_REJECTED_TEXT = 2 ** 20;

export default async function reduceLedger(
  _header: unknown,
  job: LedgerJob,
): Promise<Fold<ReadPartial>> {
  const rejects: Fault[] = [];
  const heldLines = new HeldLines();
  let rejectedText = 0;
  let isMostlyLoose = false;
  const onReject = (fault: Fault): void => {
    if (job.badRows !== 'list') return;
    rejects.push(fault);
    rejectedText += fault.text?.length ?? 0;
  };
  const byRunningBalance = hasRunningBalance(job.plan);
  const periodAt = job.periods && (await createPeriodAt(job.periods));
  const reducer = new BalanceReducer(
    byRunningBalance ? { periodAt: periodsWithCutoff(job, periodAt) } : { ...job, periodAt },
  );
  const ledger = await createLedger(job.plan, {
    grouping: reducer.grouping,
    byRunningBalance,
    heldLines,
    onReject: job.badRows === 'fail' ? undefined : onReject,
  });

  function read(rows: RowBatch): PostingBatch {
    try {
      return ledger.read(rows);
    } catch (error) {
      if (!(error instanceof LedgerfoldError)) throw error;
      const fault: ReadFault = { ...error.fault, marks: heldLines.take() };
      throw new LedgerfoldError(fault);
    }
  }

  return {
    add(rows) {
      const postings = read(rows);
      isMostlyLoose = postings.loose.length > rows.length / 2;
      reducer.add(postings);
    },
    get wantsSmallBatches() {
      return isMostlyLoose || job.badRows === 'list';
    },
    get isFull() {
      return (
        heldLines.size > MAX_HELD_LINES ||
        reducer.size > MAX_SUMS ||
        rejects.length > MAX_REJECTS ||
        rejectedText > MAX_REJECTED_TEXT
      );
    },
    take() {
      const { earliest, latest, ...sums } = byRunningBalance
        ? takeRunningSums(reducer, job)
        : reducer.takePacked();
      rejectedText = 0;
      return {
        ...sums,
        times: earliest <= latest ? [earliest, latest] : null,
        ...ledger.takeCounts(),
        notices: ledger.takeNotices(),
        rejects: rejects.splice(0),
        marks: heldLines.take(),
      };
    },
  };
}

export async function createPeriodAt({
  every,
  timeZone,
  since = -Infinity,
}: NonNullable<Query['periods']>): Promise<PeriodAt> {
  const zone = await loadZone(timeZone);
  return (time) => {
    if (time < since) return { label: '', start: -Infinity, end: since };
    const { lastDay, start, end } = periodAt(time, every, zone);
    return { label: lastDay, start, end };
  };
}
