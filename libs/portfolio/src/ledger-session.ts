import { fstatSync, statSync } from 'node:fs';
import { fileError, printable } from '@ledgerfold/core';
import { planLedger, recogniseLedger, type LedgerPlan } from '@ledgerfold/ledger';
import { foldCsv, LocalExecutor, type Executor, type Piece } from '@ledgerfold/pipeline';
import { assertDistinct, openCsv, type CsvInput } from '@ledgerfold/source';
import { FileNotices } from './file-notices.js';
import type { LedgerJob, LedgerPartial, Query } from './ledger-reducer.js';
import type { ReadOptions } from './options.js';

/** The URL of the ledger reducer, for an executor that runs only registered reducers. */
export const LEDGER_REDUCER: URL = new URL('./ledger-reducer.js', import.meta.url);

export interface OpenLedger {
  readonly path: string;
  readonly input: CsvInput;
  readonly plan: LedgerPlan;
  readonly notices: FileNotices;
}

/** Reads several ledgers in sequence with one set of workers. */
export class LedgerSession {
  readonly warnings: string[] = [];
  readonly #paths: readonly string[];
  readonly #options: ReadOptions;
  readonly #storedBytes: number;
  readonly #totalBytes: number | undefined;
  readonly #notesSent = new Set<string>();
  #bytesDone = 0;
  #ownExecutor: Executor | undefined;

  constructor(paths: readonly string[], options: ReadOptions) {
    assertDistinct(paths);
    const sizes = paths.map(storedSize);
    this.#storedBytes = sizes.reduce((sum: number, size) => sum + (size ?? 0), 0);
    this.#paths = paths;
    this.#options = options;
    this.#totalBytes = sizes.includes(undefined) ? undefined : this.#storedBytes;
  }

  /** Calls `read` on each ledger in turn, then releases the session's resources. */
  async forEach(read: (ledger: OpenLedger) => Promise<void>): Promise<void> {
    const options = this.#options;
    try {
      for (const path of this.#paths) {
        const input = await openCsv(path, {
          ...options,
          recognise: recogniseLedger(options),
          // The executor's workers may be on other machines, which cannot see a redirected file.
          streamDescriptors: options.executor !== undefined,
        });
        try {
          const notices = new FileNotices();
          await read({ path, input, plan: this.#plan(input), notices });
          this.#warn(input, notices.conclude());
        } catch (error) {
          throw fileError(error, input.name);
        } finally {
          await input.close();
        }
      }
    } finally {
      await this.#ownExecutor?.close();
    }
  }

  /** Folds a ledger's data, and passes its rejected rows to `onReject`. */
  async *fold(
    { input, plan, notices }: OpenLedger,
    query: Query,
  ): AsyncGenerator<Piece<LedgerPartial>> {
    const { onError, onReject } = this.#options;
    const badRows = onError !== 'skip' ? 'fail' : onReject ? 'list' : 'count';
    const pieces = foldCsv<LedgerPartial>(input, {
      ...this.#options,
      executor: this.#options.executor ?? this.#localExecutor(),
      reducer: LEDGER_REDUCER,
      reducerOptions: { ...query, plan, badRows } satisfies LedgerJob,
      onProgress: (bytes) => this.advance(bytes),
      onNote: (note) => this.#noteOnce(note),
    });
    for await (const piece of pieces) {
      for (const fault of piece.partial.rejects) {
        await onReject?.({ ...fault, file: input.name, line: piece.firstLine + fault.line! - 1 });
      }
      notices.add(piece.partial, piece.firstLine);
      yield piece;
    }
  }

  advance(bytes: number): void {
    this.#bytesDone += bytes;
    this.#options.onProgress?.(this.#bytesDone, this.#totalBytes);
  }

  note({ name }: CsvInput, text: string): void {
    this.#options.onNote?.(printable(`${name}: ${text}`));
  }

  #noteOnce(note: string): void {
    if (!this.#notesSent.has(note)) this.#options.onNote?.(printable(note));
    this.#notesSent.add(note);
  }

  /** Created lazily, so that the number of forks fits the bytes left after using an index. */
  #localExecutor(): Executor {
    const bytes = this.#storedBytes - this.#bytesDone;
    return (this.#ownExecutor ??= new LocalExecutor({ workers: this.#options.workers, bytes }));
  }

  #plan(input: CsvInput): LedgerPlan {
    const { plan, detected, warnings } = planLedger(input, this.#options);
    const unusual = [...input.detected, ...detected];
    if (unusual.length > 0) this.note(input, `detected ${unusual.join(', ')}`);
    if (this.#options.executor && !('file' in input.data)) {
      this.note(input, 'cannot be split, so it is read in this process alone');
    }
    this.#warn(input, [...(input.warnings ?? []), ...warnings]);
    return plan;
  }

  #warn({ name }: CsvInput, warnings: readonly string[]): void {
    this.warnings.push(...warnings.map((warning) => printable(`${name}: ${warning}`)));
  }
}

function storedSize(path: string): number | undefined {
  try {
    const stats = path === '-' ? fstatSync(0) : statSync(path);
    return stats.isFile() ? stats.size : undefined;
  } catch (error) {
    throw fileError(error, path);
  }
}
