import { daysBetween } from '../days.js';
import type { Day } from '../price-source.js';

/** Days that one range request covers. */
export interface Window {
  readonly days: readonly Day[];
  readonly first: Day;
  readonly last: Day;
  /** The number of days from `first` through `last`, including those that are not in `days`. */
  readonly span: number;
}

/** Groups ascending days into the fewest windows of at most `longest` days. */
export function windowsOf(days: readonly Day[], longest: number): Window[] {
  const runs: Day[][] = [];
  for (const day of days) {
    const run = runs.at(-1);
    if (run && daysBetween(run[0]!, day) < longest) run.push(day);
    else runs.push([day]);
  }
  return runs.map((run) => {
    const [first, last] = [run[0]!, run.at(-1)!];
    return { days: run, first, last, span: daysBetween(first, last) + 1 };
  });
}

/** Splits names into batches that are within the limits when joined by commas. */
export function batchesOf(
  names: readonly string[],
  { characters, count = Infinity }: { characters: number; count?: number },
): string[][] {
  const batches: string[][] = [];
  let length = 0;
  for (const name of names) {
    const batch = batches.at(-1);
    length += 1 + name.length;
    if (batch && batch.length < count && length <= characters) {
      batch.push(name);
    } else {
      batches.push([name]);
      length = name.length;
    }
  }
  return batches;
}
