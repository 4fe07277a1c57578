import type { Result } from '../harness/result.js';
import type { Ledger } from '../ledger.js';
import { thisMachine, ownVersions, type Machine } from '../machine.js';

export const REPORT_VERSION = 1;

/** The circumstances of a measurement. */
export interface Setting {
  readonly version: number;
  readonly day: string;
  readonly command: string;
  readonly machine: Machine;
  readonly versions: Readonly<Record<string, string>>;
}

export type LedgerFacts = Pick<Ledger, 'shape' | 'bytes' | 'rows' | 'oracle'>;

export interface LedgerReport extends Setting {
  readonly suite: 'parsers' | 'io';
  readonly ledger: LedgerFacts;
  /** Printed under the table, such as why a peer is missing from it. */
  readonly notes?: readonly string[];
  readonly results: readonly Result[];
}

export interface Figure {
  readonly label: string;
  /** Null if a contestant failed. */
  readonly value: number | null;
  readonly unit: string;
  readonly bound: 'at least' | 'at most';
  readonly must?: number;
  readonly aim?: number;
}

export interface TargetOutcome {
  readonly target: string;
  readonly figures: readonly Figure[];
  readonly results: readonly Result[];
  /** Why it was not measured. */
  readonly skipped?: string;
  readonly failure?: string;
}

export interface TargetsReport extends Setting {
  readonly suite: 'targets';
  /** Of the plain ledger; the others are in proportion. */
  readonly rows: number;
  readonly outcomes: readonly TargetOutcome[];
}

/** What is saved as JSON. Every other output is drawn from it alone. */
export type Report = LedgerReport | TargetsReport;

export function currentSetting(versions: Record<string, string> = {}): Setting {
  const [suite, ...flags] = process.argv.slice(2);
  return {
    version: REPORT_VERSION,
    day: new Date().toISOString().slice(0, 'YYYY-MM-DD'.length),
    command: [`nx run bench:${suite}`, ...(flags.length > 0 ? ['--', ...flags] : [])].join(' '),
    machine: thisMachine(),
    versions: { ...ownVersions(), ...versions },
  };
}

export function factsOf({ shape, bytes, rows, oracle }: Ledger): LedgerFacts {
  return { shape, bytes, rows, oracle };
}

/** Whether anything of ours crashed or gave a wrong answer. A peer's failure is only a finding. */
export function hasFailure(report: Report): boolean {
  const parts = report.suite === 'targets' ? report.outcomes : [report];
  return parts.some(
    (part) =>
      'failure' in part ||
      part.results.some(({ role, failure }) => role !== 'peer' && failure !== undefined),
  );
}
