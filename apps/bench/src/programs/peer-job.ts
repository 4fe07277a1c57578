import { createRequire } from 'node:module';
import { join } from 'node:path';

export type ColumnKind = 'integer' | 'instant' | 'amount' | 'text';

/** A peer's one argument, as JSON. */
export interface PeerJob {
  readonly file: string;
  /** The file's columns, in order. */
  readonly columns: Readonly<Record<string, ColumnKind>>;
  /** The most decimals that an amount has. */
  readonly decimals: number;
  /** Whether to sum decimals, not doubles. */
  readonly exact: boolean;
  readonly threads: number;
  /** Only rows before this epoch second. DuckDB alone is asked for it. */
  readonly before?: number;
  /** The npm package, and the folder that it is installed in. */
  readonly library: string;
  readonly folder: string;
}

export const job: PeerJob = JSON.parse(process.argv[2]!);

/** The peers are no dependency of the workspace, so each program declares the little that it uses. */
export function loadLibrary(): unknown {
  return createRequire(join(job.folder, 'package.json'))(job.library);
}

/** The job's columns, each with a library's own type. */
export function typedColumns<T>(types: Record<ColumnKind, T>): [name: string, type: T][] {
  return Object.entries(job.columns).map(([name, kind]) => [name, types[kind]]);
}

/** Prints in the form of ledgerfold's JSON. */
export function printBalances(balances: Iterable<readonly [string, string | number]>): void {
  const entries = Array.from(balances, ([token, balance]) => [token, { balance }]);
  console.log(JSON.stringify(Object.fromEntries(entries)));
}
