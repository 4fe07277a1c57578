import { join } from 'node:path';
import { DEFAULT_ROWS, type Shape } from '@ledgerfold/generator';
import { race, type Contestant, type Limits } from '../harness/race.js';
import type { Result } from '../harness/result.js';
import { generatedLedger, givenLedger, type Ledger } from '../ledger.js';
import { pageOf, saveReport } from '../report/files.js';
import { toTerminal } from '../report/page.js';
import { hasFailure, type LedgerReport, type Report } from '../report/report.js';

export interface SuiteOptions extends Limits {
  readonly rows?: number;
  /** The folder of generated ledgers. */
  readonly data: string;
  /** The path of the reports, less their extension. */
  readonly out?: string;
}

export interface LedgerSuiteOptions extends SuiteOptions {
  readonly file?: string;
  readonly shape: Shape;
}

export function log(text: string): void {
  process.stderr.write(text);
}

export async function chosenLedger(options: LedgerSuiteOptions): Promise<Ledger> {
  const { file, data, shape, rows = DEFAULT_ROWS[shape] } = options;
  return file === undefined ? generatedLedger(data, shape, rows) : givenLedger(file, shape);
}

/** Without `--out`, a name with the time in it, so that a trial never replaces a long run. */
export function stemFor(suite: Report['suite'], { out, data }: SuiteOptions): string {
  const time = new Date().toISOString().replace(/[-:]|\..*/g, '');
  return out ?? join(data, 'results', `${suite}-${time}`);
}

export function publish(report: Report, stem: string): void {
  process.stdout.write(toTerminal(pageOf(report)));
  log(`\nSaved ${saveReport(report, stem).join(', ')}\n`);
  if (hasFailure(report)) process.exitCode = 1;
}

/** Races on one ledger, saving the report after every run. */
export async function raceAndPublish(
  contestants: readonly Contestant[],
  heading: Omit<LedgerReport, 'results'>,
  options: SuiteOptions,
): Promise<void> {
  const stem = stemFor(heading.suite, options);
  const onResults = (results: Result[]): void => void saveReport({ ...heading, results }, stem);
  log(`Saving to ${stem}.json after every run.\n`);
  publish({ ...heading, results: await race(contestants, { ...options, log, onResults }) }, stem);
}
