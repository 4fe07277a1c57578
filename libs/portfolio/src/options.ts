import type { Fault } from '@ledgerfold/core';
import type { LedgerOptions } from '@ledgerfold/ledger';
import type { Executor, ParserChoice } from '@ledgerfold/pipeline';

/** How ledgers are read. What is not given is detected, for each file by itself. */
export interface ReadOptions extends LedgerOptions, ParserChoice {
  readonly delimiter?: string;
  readonly encoding?: string;

  /** Whether a bad row ends the run, which is the default, or is left out. */
  readonly onError?: 'fail' | 'skip';
  /** Given each row that is skipped, in order. The run waits for it. */
  readonly onReject?: (fault: Fault) => void | Promise<void>;

  /** Processes at work, this one included. Default: one for each core, fewer for a small file. */
  readonly workers?: number;
  /** Runs the segments in place of local processes. It is left open. */
  readonly executor?: Executor;
  readonly segmentSize?: number;
  readonly bufferSize?: number;

  /** Told what was detected, and what became of an index, in a printable line each. */
  readonly onNote?: (note: string) => void;
  /** `total` is unknown for a pipe. */
  readonly onProgress?: (bytes: number, total: number | undefined) => void;
  readonly signal?: AbortSignal;
}
