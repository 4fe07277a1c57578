import { secondsOf, type Result } from '../harness/result.js';
import { measured, NAME, throughput, TIMES, USAGE } from './columns.js';
import { formatNumber, MISSING } from './format.js';
import { failureNotes, ledgerNote, settingNote } from './notes.js';
import { grid, type Page } from './page.js';
import type { LedgerReport } from './report.js';

const LEGEND = [
  'Times are of the whole process, with the file in the page cache.',
  "Workers are processes, or a peer's threads, and the speed-up is over one of them.",
  'Peak resident memory is given for all processes together and for the largest one.',
].join('\n');

/** Quickest first; those with no time come last. */
export function ranked(results: readonly Result[]): Result[] {
  const key = (result: Result): number => secondsOf(result) || Number.MAX_VALUE;
  return results.toSorted((a, b) => key(a) - key(b));
}

/** The best time of any contestant that gives balances. */
export function fastestSeconds(results: readonly Result[]): number {
  return secondsOf(ranked(results).find((result) => result.role !== 'floor'));
}

export function displayName({ name, role }: Result): string {
  return role === 'product' ? `ledgerfold ${name}` : name;
}

export function parsersPage(report: LedgerReport): Page {
  const { ledger, results, notes = [] } = report;
  const fastest = fastestSeconds(results);
  const alone = (name: string): number =>
    secondsOf(results.find((result) => result.name === name && result.workers === 1));
  const table = grid(ranked(results), [
    { ...NAME, cell: displayName },
    { title: 'Workers', cell: ({ workers }) => String(workers) },
    { title: 'Sums', isText: true, cell: ({ arithmetic }) => arithmetic ?? MISSING },
    ...TIMES,
    measured('To fastest', ({ seconds }) => formatNumber(seconds / fastest, '×')),
    measured('Speed-up', ({ seconds }, { name, workers }) =>
      workers > 1 ? formatNumber(alone(name) / seconds, '×') : MISSING,
    ),
    throughput(ledger.bytes),
    measured('M rows/s', ({ seconds }) => formatNumber(ledger.rows / 1e6 / seconds)),
    ...USAGE,
  ]);
  return [
    ledgerNote(ledger),
    table,
    ...failureNotes(results),
    ...notes,
    LEGEND,
    settingNote(report),
  ];
}

export function ioPage(report: LedgerReport): Page {
  const { ledger, results } = report;
  const table = grid(results, [NAME, ...TIMES, throughput(ledger.bytes), ...USAGE]);
  return [ledgerNote(ledger), table, ...failureNotes(results), settingNote(report)];
}
