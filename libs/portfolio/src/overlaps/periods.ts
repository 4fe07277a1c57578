import { mayHoldStandIns } from '@ledgerfold/cells';
import type { SeenLedger } from './seen-ledger.js';

/** From `start` up to, and without, `end`, in milliseconds since 1970. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

/** Ledgers that are linked by their periods. */
export interface Overlap {
  /** In the order in which they were found. */
  readonly ledgers: readonly SeenLedger[];
  /** The times that two or more of them cover, in rising order. */
  readonly shared: readonly Period[];
}

const ALL_TIME: Period = { start: -Infinity, end: Infinity };

/** Rows are compared to the second, since one version of an export may leave off the fractions. */
export function startOfSecond(time: number): number {
  return Math.floor(time / 1000) * 1000;
}

/** Whether its times could be read in several ways, which a run with no cut-off lets pass. */
export function hasUnclearTimes({ ledger, earliest, latest }: SeenLedger): boolean {
  return mayHoldStandIns(ledger.plan.times, earliest, latest);
}

/** The time before the cut-off that a ledger covers. It may be empty. */
export function periodOf(seen: SeenLedger, before = Infinity): Period {
  if (hasUnclearTimes(seen)) return ALL_TIME;
  return {
    start: startOfSecond(seen.earliest),
    end: Math.min(startOfSecond(seen.latest) + 1000, before),
  };
}

export function intersect(a: Period, b: Period): boolean {
  return Math.max(a.start, b.start) < Math.min(a.end, b.end);
}

/** Whether any of some periods, in rising order, holds a time between these bounds. */
export function touches(periods: readonly Period[], earliest: number, latest = earliest): boolean {
  let [low, high] = [0, periods.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (periods[middle]!.end <= earliest) low = middle + 1;
    else high = middle;
  }
  return low < periods.length && periods[low]!.start <= latest;
}

export function overlapsAmong(ledgers: readonly SeenLedger[], before?: number): Overlap[] {
  const periods = ledgers
    .map((seen, nth) => ({ nth, ...periodOf(seen, before) }))
    .filter(({ start, end }) => start < end)
    .sort((a, b) => (a.start === b.start ? 0 : a.start - b.start));
  const runs: { members: number[]; shared: { start: number; end: number }[] }[] = [];
  let coveredUntil = -Infinity;
  for (const { nth, start, end } of periods) {
    if (start >= coveredUntil) {
      runs.push({ members: [nth], shared: [] });
    } else {
      const { members, shared } = runs.at(-1)!;
      const [last, sharedUntil] = [shared.at(-1), Math.min(end, coveredUntil)];
      if (last && start <= last.end) last.end = Math.max(last.end, sharedUntil);
      else shared.push({ start, end: sharedUntil });
      members.push(nth);
    }
    coveredUntil = Math.max(coveredUntil, end);
  }
  return runs
    .filter(({ members }) => members.length > 1)
    .map(({ members, shared }) => {
      const linked = members.sort((a, b) => a - b).map((nth) => ledgers[nth]!);
      // An unclear time says nothing of where its row belongs.
      return { ledgers: linked, shared: linked.some(hasUnclearTimes) ? [ALL_TIME] : shared };
    });
}
