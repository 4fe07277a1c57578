import { requirePeer } from './require-peer.js';

export type ColumnKind = 'integer' | 'amount' | 'text';

/** What a peer is told of a ledger. */
export interface Schema {
  /** A row has an amount and a type word, a signed amount and a fee, three optional legs, or an export's own rules. */
  readonly postings: 'typed' | 'fees' | 'trades' | 'crypto-com' | 'ledger-live';
  /** The file's columns, in order. */
  readonly columns: Readonly<Record<string, ColumnKind>>;
  readonly timeColumn: string;
  readonly delimiter: string;
  readonly decimalMark: string;
  /** The most decimals that an amount has. */
  readonly decimals: number;
  /** From the file's name for a token to the usual one. */
  readonly aliases?: Readonly<Record<string, string>>;
}

/** A peer's one argument, as JSON. */
export interface PeerJob extends Schema {
  readonly file: string;
  /** Whether to sum decimals, not doubles. */
  readonly exact: boolean;
  readonly threads: number;
  /** Only rows before this day (YYYY-MM-DD, UTC) begins. DuckDB alone is asked for it. */
  readonly before?: string;
  /** The npm package, and the folder that it is installed in. */
  readonly library: string;
  readonly folder: string;
}

export const job: PeerJob = JSON.parse(process.argv[2]!);

export function loadLibrary(): unknown {
  return requirePeer(job.folder, job.library);
}

/** The job's columns, each with a library's own type. */
export function typedColumns<T>(types: Record<ColumnKind, T>): [name: string, type: T][] {
  return Object.entries(job.columns).map(([name, kind]) => [name, types[kind]]);
}
