import type { Fault } from '@ledgerfold/core';
import type { LedgerOptions } from '@ledgerfold/ledger';
import type { ParserChoice, WorkloadOptions } from '@ledgerfold/pipeline';

/** Options for reading ledgers. Anything not given is detected separately for each file. */
export interface ReadOptions extends LedgerOptions, ParserChoice, WorkloadOptions {
  readonly delimiter?: string;
  readonly encoding?: string;
  /** The line on which the header begins, counted from 1. The rows above it are not counted. */
  readonly headerLine?: number;
  /** The character before a quote within quotes, such as a backslash. */
  readonly escape?: string;
  /** The one sheet to read in each workbook. */
  readonly sheet?: string;
  /** Files that folders and patterns leave out, such as the caller's own output. */
  readonly exclude?: readonly string[];

  /** Their files are read too, each once, with the account's options on top of these. */
  readonly accounts?: readonly Account[];

  /** Adds what an export's running balance shows before its first row, once for an account. */
  readonly openingBalances?: boolean;
  /**
   * By default, copies of a file count once, as do rows with the same id in two files. `drop` does
   * the same for equal rows with no id, and `keep` counts everything.
   */
  readonly duplicates?: 'drop' | 'keep';

  /** Whether a bad row ends the run, which is the default, or is left out. */
  readonly onError?: 'fail' | 'skip';
  /** Called with each skipped row, in order. The run awaits it. */
  readonly onReject?: (fault: Fault) => void | Promise<void>;

  readonly segmentSize?: number;
  readonly bufferSize?: number;

  /** Receives printable lines that say what was detected and whether an index was used. */
  readonly onNote?: (note: string) => void;
  readonly signal?: AbortSignal;
}

/** Some files that belong together, or that are read alike. */
export interface Account {
  /** Those of one name are one account. Default: each file's family, or else the file. */
  readonly name?: string;
  /** Files, folders and patterns. */
  readonly files: string | readonly string[];
  readonly options?: AccountOptions;
  /** The accounts file that describes it, and then its layout's file. These are no ledgers. */
  readonly definedIn?: readonly string[];
}

/** Its `timeZone` is for times that name none. Days still begin in the zone of the run. */
export type AccountOptions = LedgerOptions &
  Pick<ReadOptions, 'delimiter' | 'encoding' | 'headerLine' | 'escape' | 'sheet' | 'onError'>;

export type Facts = NonNullable<LedgerOptions['facts']>;
