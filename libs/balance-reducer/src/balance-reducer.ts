import type { Transform } from 'node:stream';
import {
  normalToken,
  stage,
  type Posting,
  type PostingBatch,
  type PostingColumns,
} from '@ledgerfold/core';
import { Balances, type PartialBalances, type TokenSum } from './balances.js';
import { PeriodFinder, type PeriodAt } from './period-finder.js';
import { SlotSums } from './slot-sums.js';
import { PeriodSlotter, TokenSlotter, type Slotter } from './slotters.js';

export interface ReducerOptions {
  /** Only postings before this instant, in milliseconds since 1970. */
  readonly before?: number;
  /** Only these tokens, in any letter case. */
  readonly tokens?: readonly string[];
  /** Keeps the sums of each period apart. */
  readonly periodAt?: PeriodAt;
}

export interface Reduction {
  /** Merge it into `Balances` to read it. */
  readonly balances: PartialBalances;
  /** Every posting, filtered or not, lies within these. With none, they are ±Infinity. */
  readonly earliest: number;
  readonly latest: number;
}

/** Sums postings exactly. Columns are summed in typed arrays, with no object for each row. */
export class BalanceReducer {
  readonly #before: number;
  readonly #wanted: ReadonlySet<string> | undefined;
  readonly #finder: PeriodFinder | undefined;
  readonly #slotter: Slotter;
  readonly #sums = new SlotSums();
  /** What the codes in `#sums` stand for. */
  #tokens: readonly string[] = [];
  #loose = new Balances();
  /** By period, what has been drained from `#sums`. */
  readonly #settled = new Map<string, TokenSum[]>();
  #earliest = Infinity;
  #latest = -Infinity;

  constructor({ before = Infinity, tokens, periodAt }: ReducerOptions = {}) {
    this.#before = before;
    this.#wanted = tokens && new Set(tokens.map(normalToken));
    this.#finder = periodAt && new PeriodFinder(periodAt);
    this.#slotter = this.#finder
      ? new PeriodSlotter(before, this.#finder)
      : new TokenSlotter(before);
  }

  /** About how many sums it holds, for a caller that bounds memory by taking them. */
  get size(): number {
    return this.#loose.size + this.#slotter.slotCount;
  }

  add({ columns, loose }: PostingBatch): void {
    if (columns) this.#addColumns(columns);
    for (const posting of loose) this.#addPosting(posting);
  }

  /** Hands over all that was added, and starts afresh. */
  take(): Reduction {
    this.#settle();
    const balances = [...this.#settled, ...this.#loose.toPartial()];
    const reduction = { balances, earliest: this.#earliest, latest: this.#latest };
    this.#settled.clear();
    this.#loose = new Balances();
    this.#earliest = Infinity;
    this.#latest = -Infinity;
    return reduction;
  }

  #addColumns(columns: PostingColumns): void {
    const { earliest, latest } = columns.times;
    this.#widen(earliest, latest);
    if (earliest >= this.#before) return;
    if (columns.tokens !== this.#tokens) {
      this.#settle();
      this.#tokens = columns.tokens;
    }
    const slots = this.#slotter.assign(columns);
    this.#sums.add(slots, columns.amounts, this.#slotter.slotCount);
  }

  #addPosting({ time, token, amount, isFurtherLeg }: Posting): void {
    this.#widen(time, time);
    if (time >= this.#before || !this.#wants(token)) return;
    this.#loose.add(token, amount, isFurtherLeg ? 0 : 1, this.#finder?.find(time).label);
  }

  #settle(): void {
    this.#sums.drain((slot, count, units, scale) => {
      const { period, code } = this.#slotter.describe(slot);
      const token = this.#tokens[code]!;
      if (!this.#wants(token)) return;
      if (!this.#settled.has(period)) this.#settled.set(period, []);
      this.#settled.get(period)!.push([token, count, String(units), scale]);
    });
    this.#slotter.reset();
  }

  #wants(token: string): boolean {
    return this.#wanted?.has(token) ?? true;
  }

  #widen(earliest: number, latest: number): void {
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
