import type { Transform } from 'node:stream';
import {
  normalToken,
  stage,
  type Grouping,
  type PackedSums,
  type Posting,
  type PostingBatch,
  type PostingColumns,
  type RunningSums,
} from '@ledgerfold/core';
import { Balances, type PartialBalances, type TokenSum } from './balances.js';
import { PeriodFinder, type PeriodAt } from './period-finder.js';
import { SlotSums } from './slot-sums.js';
import { PeriodSlots, TokenSlots, type SlotAssigner } from './slot-assigners.js';

export interface ReducerOptions {
  /** Only postings before this instant, in milliseconds since 1970. */
  readonly before?: number;
  /** Only these tokens, in any letter case. */
  readonly tokens?: readonly string[];
  /** Groups the sums by period. */
  readonly periodAt?: PeriodAt;
}

export interface Reduction {
  /** Merge it into `Balances` to read it. */
  readonly balances: PartialBalances;
  /** The time bounds of all postings, including filtered ones; ±Infinity if there are none. */
  readonly earliest: number;
  readonly latest: number;
}

/** Sums postings exactly. Columns are summed in typed arrays, with no object for each row. */
export class BalanceReducer {
  /** For `createLedger`, whose kernel can then sum rows as it reads them. */
  readonly grouping: Grouping;
  readonly #finder: PeriodFinder | undefined;
  readonly #assigner: SlotAssigner;
  readonly #sums = new SlotSums();
  /** Maps the codes in `#sums` to tokens. */
  #tokens: readonly string[] = [];
  readonly #kernelSums = new Set<RunningSums>();
  #loose = new Balances();
  /** The sums drained from `#sums`, by period. */
  readonly #drained = new Map<string, TokenSum[]>();
  #earliest = Infinity;
  #latest = -Infinity;

  constructor({ before = Infinity, tokens, periodAt }: ReducerOptions = {}) {
    const wanted = tokens && new Set(tokens.map(normalToken));
    this.grouping = { before, wants: (token) => wanted?.has(token) ?? true, periodAt };
    this.#finder = periodAt && new PeriodFinder(periodAt);
    this.#assigner = this.#finder ? new PeriodSlots(before, this.#finder) : new TokenSlots(before);
  }

  /** The approximate number of sums held, so that a caller can `take` them to bound memory. */
  get size(): number {
    let inKernels = 0;
    for (const { size } of this.#kernelSums) inKernels += size;
    // Use the max: a kernel and the columns may each hold every token, which should count once.
    return this.#loose.size + Math.max(this.#assigner.slotCount, inKernels);
  }

  add({ columns, loose, sums }: PostingBatch): void {
    if (sums) this.#kernelSums.add(sums);
    if (columns) this.#addColumns(columns);
    for (const posting of loose) this.#addPosting(posting);
  }

  /** Returns everything added so far, and resets the reducer. */
  take(): Reduction {
    const { packed, balances, ...bounds } = this.takePacked();
    const unpacked = new Balances();
    for (const sums of packed) unpacked.mergePacked(sums);
    return { balances: [...balances, ...unpacked.toPartial()], ...bounds };
  }

  /** Like `take`, but the sums of kernels stay `packed`, which is faster where there are many. */
  takePacked(): Reduction & { readonly packed: readonly PackedSums[] } {
    this.#drainColumns();
    const inKernels = [...this.#kernelSums].map((sums) => sums.drain());
    for (const { earliest, latest } of inKernels) this.#widenTimeBounds(earliest, latest);
    const reduction = {
      balances: [...this.#drained, ...this.#loose.toPartial()],
      packed: inKernels.flatMap(({ sums }) => sums),
      earliest: this.#earliest,
      latest: this.#latest,
    };
    this.#drained.clear();
    this.#kernelSums.clear();
    this.#loose = new Balances();
    this.#earliest = Infinity;
    this.#latest = -Infinity;
    return reduction;
  }

  #addColumns(columns: PostingColumns): void {
    const { earliest, latest } = columns.times;
    this.#widenTimeBounds(earliest, latest);
    if (earliest >= this.grouping.before) return;
    if (columns.tokens !== this.#tokens) {
      this.#drainColumns();
      this.#tokens = columns.tokens;
    }
    const slots = this.#assigner.assign(columns);
    this.#sums.add(slots, columns, this.#assigner.slotCount);
  }

  #addPosting({ time, token, amount, isFurtherLeg }: Posting): void {
    this.#widenTimeBounds(time, time);
    const { before, wants } = this.grouping;
    if (time >= before || !wants(token)) return;
    this.#loose.add(token, amount, isFurtherLeg ? 0 : 1, this.#finder?.find(time).label);
  }

  #drainColumns(): void {
    this.#sums.drain((slot, rows, units, scale) => {
      const { period, code } = this.#assigner.describe(slot);
      const token = this.#tokens[code]!;
      if (!this.grouping.wants(token)) return;
      if (!this.#drained.has(period)) this.#drained.set(period, []);
      this.#drained.get(period)!.push([token, rows, String(units), scale]);
    });
    this.#assigner.reset();
  }

  #widenTimeBounds(earliest: number, latest: number): void {
    if (earliest < this.#earliest) this.#earliest = earliest;
    if (latest > this.#latest) this.#latest = latest;
  }
}

/** A stream stage: `PostingBatch`es in, and at their end one sorted array of `Balance`s out. */
export function reduceBalances(options?: Omit<ReducerOptions, 'periodAt'>): Transform {
  const reducer = new BalanceReducer(options);
  return stage({
    push(batch: PostingBatch) {
      reducer.add(batch);
      return [];
    },
    end() {
      const total = new Balances();
      total.merge(reducer.take().balances);
      return [total.list()];
    },
  });
}
