import { existsSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { sum } from './statistics.js';

/** Forks may outlive their parent by a moment. */
const WAIT_LIMIT_MS = 2000;
const POLL_MS = 10;

export interface Usage {
  readonly processes: number;
  /** User and system time of every process. */
  readonly cpuSeconds: number;
  /** The sum of each process's peak resident memory. */
  readonly totalPeakBytes: number;
  readonly largestPeakBytes: number;
}

/** A line of the probe's log. The one for a process's start has no figures. */
interface Entry {
  readonly pid: number;
  readonly cpuSeconds?: number;
  readonly peakBytes?: number;
}

function lastEntries(log: string): Entry[] {
  const lines = existsSync(log) ? readFileSync(log, 'utf8').split('\n').slice(0, -1) : [];
  const entries = lines.map((line): Entry => JSON.parse(line));
  return [...new Map(entries.map((entry) => [entry.pid, entry])).values()];
}

function hasEnded(entry: Entry): entry is Required<Entry> {
  return entry.peakBytes !== undefined;
}

/** Waits for every process to report. If one never does, there is no figure rather than a low one. */
export async function collectUsage(log: string): Promise<Usage | undefined> {
  for (let waited = 0; waited < WAIT_LIMIT_MS; waited += POLL_MS) {
    const entries = lastEntries(log);
    if (entries.length > 0 && entries.every(hasEnded)) {
      const peaks = entries.map((entry) => entry.peakBytes);
      return {
        processes: entries.length,
        cpuSeconds: sum(entries.map((entry) => entry.cpuSeconds)),
        totalPeakBytes: sum(peaks),
        largestPeakBytes: Math.max(...peaks),
      };
    }
    await setTimeout(POLL_MS);
  }
  return undefined;
}
