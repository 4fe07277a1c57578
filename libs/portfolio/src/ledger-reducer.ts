/* The reducer module that every process imports: rows to postings to a partial. */
import { BalanceReducer, type PartialBalances, type PeriodAt } from '@ledgerfold/balance-reducer';
import { loadZone, periodAt, type Every } from '@ledgerfold/calendar';
import type { Fault, PackedSums } from '@ledgerfold/core';
import { createLedger, type LedgerPlan, type Notice } from '@ledgerfold/ledger';
import type { Fold } from '@ledgerfold/pipeline';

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
  /** The time bounds of all postings, including filtered ones; `null` if there are none. */
  readonly times: readonly [earliest: number, latest: number] | null;
  readonly rows: number;
  readonly leftOut: number;
  readonly rejected: number;
  readonly rejects: readonly Fault[];
  /** An index of version 1 has none. */
  readonly notices?: readonly Notice[];
}

/** These bound the size of a partial, and so the memory of a run. */
const MAX_SUMS = 150_000;
const MAX_REJECTS = 2000;
const MAX_REJECTED_TEXT = 2 ** 20;

export default async function reduceLedger(
  _header: unknown,
  job: LedgerJob,
): Promise<Fold<LedgerPartial>> {
  const rejects: Fault[] = [];
  let rejectedText = 0;
  let isMostlyLoose = false;
  const onReject = (fault: Fault): void => {
    if (job.badRows !== 'list') return;
    rejects.push(fault);
    rejectedText += fault.text?.length ?? 0;
  };
  const reducer = new BalanceReducer({
    ...job,
    periodAt: job.periods && (await createPeriodAt(job.periods)),
  });
  const ledger = await createLedger(job.plan, {
    grouping: reducer.grouping,
    onReject: job.badRows === 'fail' ? undefined : onReject,
  });

  return {
    add(rows) {
      const postings = ledger.read(rows);
      isMostlyLoose = postings.loose.length > rows.length / 2;
      reducer.add(postings);
    },
    get wantsSmallBatches() {
      return isMostlyLoose || job.badRows === 'list';
    },
    get isFull() {
      return (
        reducer.size > MAX_SUMS || rejects.length > MAX_REJECTS || rejectedText > MAX_REJECTED_TEXT
      );
    },
    take() {
      const { balances, packed, earliest, latest } = reducer.takePacked();
      rejectedText = 0;
      return {
        balances,
        packed,
        times: earliest <= latest ? [earliest, latest] : null,
        ...ledger.takeCounts(),
        notices: ledger.takeNotices(),
        rejects: rejects.splice(0),
      };
    },
  };
}

async function createPeriodAt({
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
