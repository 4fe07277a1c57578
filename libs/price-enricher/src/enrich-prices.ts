import type { Transform } from 'node:stream';
import { stage } from '@ledgerfold/core';
import type { PriceDay } from './price-source.js';
import {
  valueBalances,
  type Balance,
  type Valuation,
  type ValuationOptions,
  type ValuationReport,
} from './value-balances.js';

export interface EnrichOptions extends ValuationOptions {
  /** `'now'` by default. */
  day?: PriceDay;
}

export type EnrichedValuation = Valuation & Omit<ValuationReport, 'valuations'>;

/** A stream stage: arrays of `Balance` in, an `EnrichedValuation` out for each. */
export function enrichPrices({ day = 'now', signal, ...options }: EnrichOptions = {}): Transform {
  // Destroying the stream aborts its pending request.
  const closed = new AbortController();
  const either = signal ? AbortSignal.any([signal, closed.signal]) : closed.signal;
  return stage<readonly Balance[], EnrichedValuation>({
    async *push(balances) {
      const { valuations, ...notes } = await valueBalances([{ day, balances }], {
        ...options,
        signal: either,
      });
      yield { ...valuations[0]!, ...notes };
    },
  }).once('close', () => closed.abort());
}
