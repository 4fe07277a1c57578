import type { Run } from './execute.js';
import { median } from './statistics.js';

/** Who ran, as a report shows it. */
export interface Entrant {
  readonly name: string;
  /** A `floor` does no parsing: it shows what the machine allows. */
  readonly role: 'product' | 'peer' | 'floor';
  /** The processes, or a peer's threads, that were asked for; 1 if the CLI was left to choose. */
  readonly workers: number;
  /** How its sums are kept; a floor has none. */
  readonly arithmetic?: 'exact' | 'float';
}

export interface Result extends Entrant {
  /** Only those whose answer was right. */
  readonly runs: readonly Run[];
  readonly failure?: string;
}

export interface Summary {
  readonly seconds: number;
  readonly fastest: number;
  readonly slowest: number;
  /** The median, or NaN if no run reported it. So are the peaks, which are the highest seen. */
  readonly cpuSeconds: number;
  readonly totalPeakBytes: number;
  readonly largestPeakBytes: number;
}

/** A contestant that failed once has no figures, whatever its other runs gave. */
export function summarise({ runs, failure }: Result): Summary | undefined {
  if (failure !== undefined || runs.length === 0) return undefined;
  const times = runs.map((run) => run.seconds);
  const usages = runs.flatMap((run) => run.usage ?? []);
  const highest = (values: number[]): number => (values.length > 0 ? Math.max(...values) : NaN);
  return {
    seconds: median(times),
    fastest: Math.min(...times),
    slowest: Math.max(...times),
    cpuSeconds: median(usages.map((usage) => usage.cpuSeconds)),
    totalPeakBytes: highest(usages.map((usage) => usage.totalPeakBytes)),
    largestPeakBytes: highest(usages.map((usage) => usage.largestPeakBytes)),
  };
}

/** The median time, or NaN, which carries through any ratio, if there is none. */
export function secondsOf(result: Result | undefined): number {
  return (result && summarise(result)?.seconds) ?? NaN;
}
