import { secondsOf, summarise, type Result } from '../harness/result.js';
import type { Figure } from '../report/report.js';

export type Thresholds = Pick<Figure, 'must' | 'aim'>;

export function atMost(label: string, value: number, unit: string, limits: Thresholds): Figure {
  return { label, value: Number.isNaN(value) ? null : value, unit, bound: 'at most', ...limits };
}

export function atLeast(label: string, value: number, unit: string, limits: Thresholds): Figure {
  return { ...atMost(label, value, unit, limits), bound: 'at least' };
}

export function ratio(one?: Result, other?: Result): number {
  return secondsOf(one) / secondsOf(other);
}

export function percentOver(timeRatio: number): number {
  return (timeRatio - 1) * 100;
}

export function memoryFigure(ledger: string, result?: Result): Figure {
  const bytes = (result && summarise(result)?.largestPeakBytes) ?? NaN;
  return atMost(`${ledger}: peak memory of the largest process`, bytes / 1e6, ' MB', { must: 100 });
}
