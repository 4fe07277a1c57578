import { fstatSync, statSync } from 'node:fs';
import { fileError, printable } from '@ledgerfold/core';
import { planLedger, recogniseLedger, type LedgerPlan } from '@ledgerfold/ledger';
import { LocalExecutor, type Executor, type Piece } from '@ledgerfold/pipeline';
import { assertDistinct, openCsv, type CsvInput } from '@ledgerfold/source';
import { FileNotices } from './file-notices.js';
import { foldLedger, type PlannedInput } from './fold-ledger.js';
import type { LedgerPartial, Query } from './ledger-reducer.js';
import type { ReadOptions } from './options.js';

export interface OpenLedger extends PlannedInput {
  readonly path: string;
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

  fold(ledger: OpenLedger, query: Query): AsyncGenerator<Piece<LedgerPartial>> {
    return foldLedger(ledger, query, {
      ...this.#options,
      executor: this.#options.executor ?? this.#localExecutor(),
      onProgress: (bytes) => this.advance(bytes),
      onNote: (note) => this.#noteOnce(note),
    });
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
