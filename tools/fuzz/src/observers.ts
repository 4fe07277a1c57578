/* Each observer reads batches of rows in one way, and tells all that it found. */
import { BalanceReducer, Balances, type ReducerOptions } from '@ledgerfold/balance-reducer';
import {
  postingsOf,
  type Fault,
  type Grouping,
  type PostingBatch,
  type RowBatch,
} from '@ledgerfold/core';
import type { Notice } from '@ledgerfold/dialect';
import { createLedger, type LedgerPlan, type ReadCounts } from '@ledgerfold/ledger';
import { codedFault } from './coded.js';

export interface Observer {
  add(rows: RowBatch): void;
  end(): Observed;
}

export interface Observed {
  readonly found: readonly string[];
  /** The earliest and the latest time, each time that sums were taken. */
  readonly bounds?: readonly (readonly [number, number])[];
  readonly faults?: readonly Fault[];
  readonly counts?: ReadCounts;
  readonly notices?: readonly Notice[];
}

export function observeFields(): Observer {
  const found: string[] = [];
  return {
    add(rows) {
      for (let row = 0; row < rows.length; row++)
        found.push(JSON.stringify([rows.locate(row), fieldsOf(rows, row)]));
      found.push(`next line ${rows.nextLine}`);
    },
    end: () => ({ found }),
  };
}

export function observePostings(plan: LedgerPlan): Promise<Observer> {
  const found: string[] = [];
  const add = (batch: PostingBatch): void => {
    for (const { time, token, amount, isFurtherLeg = false } of postingsOf(batch))
      found.push(`${time} ${token} ${amount} ${isFurtherLeg}`);
  };
  return observeLedger(plan, undefined, add, () => ({ found: found.sort() }));
}

export interface SumOptions extends ReducerOptions {
  /** Whether the ledger is given the grouping, without which a kernel lists postings. */
  readonly isGrouped: boolean;
  readonly batchesPerTake: number;
}

export function observeSums(plan: LedgerPlan, options: SumOptions): Promise<Observer> {
  const reducer = new BalanceReducer(options);
  const found: string[] = [];
  const bounds: [number, number][] = [];
  let batches = 0;
  const take = (): Observed => {
    const { balances, earliest, latest } = reducer.take();
    const merged = new Balances();
    merged.merge(balances);
    bounds.push([earliest, latest]);
    for (const [period, sums] of merged.toPartial().toSorted(([a], [b]) => (a < b ? -1 : 1))) {
      const counts = new Map(sums.map(([token, transactions]) => [token, transactions]));
      for (const { token, balance } of merged.list(period))
        found.push(`${period} ${token} ${balance} in ${counts.get(token)}`);
    }
    return { found, bounds };
  };
  const add = (batch: PostingBatch): void => {
    reducer.add(batch);
    if (++batches % options.batchesPerTake === 0) take();
  };
  return observeLedger(plan, options.isGrouped ? reducer.grouping : undefined, add, take);
}

async function observeLedger(
  plan: LedgerPlan,
  grouping: Grouping | undefined,
  add: (batch: PostingBatch) => void,
  end: () => Observed,
): Promise<Observer> {
  const faults: Fault[] = [];
  const ledger = await createLedger(plan, { grouping, onReject: (fault) => faults.push(fault) });
  let hasFailed = false;
  return {
    add(rows) {
      try {
        if (!hasFailed) add(ledger.read(rows));
      } catch (error) {
        faults.push(codedFault(error));
        hasFailed = true;
      }
    },
    // A kernel has summed the rows after the one that ends a run, which then has no result.
    end: () =>
      hasFailed
        ? { found: [], faults }
        : { ...end(), faults, counts: ledger.takeCounts(), notices: ledger.takeNotices() },
  };
}

function fieldsOf(rows: RowBatch, row: number): unknown {
  try {
    return rows.row(row);
  } catch (error) {
    return codedFault(error);
  }
}
