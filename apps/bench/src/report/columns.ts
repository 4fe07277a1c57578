import { summarise, type Result, type Summary } from '../harness/result.js';
import { formatMegabytes, formatNumber, formatSeconds, MISSING } from './format.js';
import type { Column } from './page.js';

/** A column that is blank for a contestant with no figures. */
export function measured(
  title: string,
  cell: (summary: Summary, result: Result) => string,
): Column<Result> {
  return {
    title,
    cell(result) {
      const summary = summarise(result);
      return summary ? cell(summary, result) : MISSING;
    },
  };
}

export function throughput(bytes: number): Column<Result> {
  return measured('MB/s', ({ seconds }) => formatNumber(bytes / 1e6 / seconds));
}

export const NAME: Column<Result> = { title: 'Contestant', isText: true, cell: ({ name }) => name };

const median = measured('Median', ({ seconds }) => formatSeconds(seconds));

export const TIMES: readonly Column<Result>[] = [
  measured('Runs', (_, { runs }) => String(runs.length)),
  { ...median, cell: (result) => (result.failure === undefined ? median.cell(result) : 'failed') },
  measured('Range', ({ fastest, slowest }, { runs }) =>
    runs.length > 1 ? `${formatNumber(fastest)}–${formatNumber(slowest)}` : MISSING,
  ),
];

export const USAGE: readonly Column<Result>[] = [
  measured('CPU', ({ cpuSeconds }) => formatSeconds(cpuSeconds)),
  measured('Peak, all', ({ totalPeakBytes }) => formatMegabytes(totalPeakBytes)),
  measured('Peak, one', ({ largestPeakBytes }) => formatMegabytes(largestPeakBytes)),
];
