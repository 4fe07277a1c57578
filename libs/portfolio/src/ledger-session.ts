import { printable } from '@ledgerfold/core';
import { planLedger, recogniseLedger, type PlannedLedger } from '@ledgerfold/ledger';
import { LocalExecutor, type Executor, type Piece } from '@ledgerfold/pipeline';
import { locatorOf, openTables, type CsvInput, type FoundFile } from '@ledgerfold/source';
import { FileNotices } from './file-notices.js';
import { foldLedger, type PlannedInput } from './fold-ledger.js';
import type { LedgerPartial, Query } from './ledger-reducer.js';
import type { ReadOptions } from './options.js';
import { reasonToPassOver, withAdviceOnOtherFiles } from './other-tables.js';
import type { ValueOptions } from './valuation.js';

export interface OpenLedger extends PlannedInput, Pick<PlannedLedger, 'layout' | 'family'> {
  readonly path: string;
  /** The name of the account that it belongs to. */
  readonly account: string;
  /** The run's options, with those of its account on top. */
  readonly options: ReadOptions;
}

/** A price file, and a list of coin ids, may lie in a folder of ledgers. */
export type SessionOptions = ReadOptions & Pick<ValueOptions, 'prices' | 'coinIdsFile'>;

/** Reads the ledgers of some files, folders and patterns in sequence, with one set of workers. */
export class LedgerSession {
  readonly warnings: string[] = [];
  readonly #paths: readonly string[];
  readonly #options: SessionOptions;
  readonly #notesSent = new Set<string>();
  #storedBytes = 0;
  #totalBytes: number | undefined;
  #bytesDone = 0;
  #ownExecutor: Executor | undefined;

  constructor(paths: readonly string[], options: SessionOptions) {
    this.#paths = paths;
    this.#options = options;
  }

  /** Calls `read` on each ledger in turn, then `conclude`, and releases the session's resources. */
  async forEach(
    read: (ledger: OpenLedger) => Promise<void>,
    conclude?: () => Promise<void>,
  ): Promise<void> {
    let count = 0;
    try {
      for await (const input of this.#open()) {
        try {
          const notices = new FileNotices();
          count++;
          const { plan, layout, family } = this.#plan(input);
          const account = family?.name ?? input.name;
          const options = this.#options;
          await read({ path: input.name, account, options, input, plan, layout, family, notices });
          this.warn(input, notices.conclude());
        } catch (error) {
          throw locatorOf(input).error(error);
        }
      }
      if (count > this.#paths.length) this.#options.onNote?.(`Found ${count} ledgers`);
      await conclude?.();
    } catch (error) {
      throw withAdviceOnOtherFiles(error, this.#paths);
    } finally {
      await this.#ownExecutor?.close();
    }
  }

  fold(ledger: OpenLedger, query: Query): AsyncGenerator<Piece<LedgerPartial>> {
    const { executor, onReject } = this.#options;
    const locator = locatorOf(ledger.input);
    return foldLedger(ledger, query, {
      ...this.#options,
      executor: executor ?? this.#localExecutor(),
      onReject: onReject && ((fault) => onReject(locator.fault(fault))),
      onProgress: (bytes) => this.advance(bytes),
      onNote: (note) => this.#noteOnce(note),
    });
  }

  advance(bytes: number): void {
    // The bytes of an archive are counted only roughly.
    this.#bytesDone = Math.min(this.#bytesDone + bytes, this.#totalBytes ?? Infinity);
    this.#options.onProgress?.(this.#bytesDone, this.#totalBytes);
  }

  note(input: CsvInput, text: string): void {
    this.#options.onNote?.(locatorOf(input).text(text));
  }

  warn(input: CsvInput, warnings: readonly string[]): void {
    this.warnings.push(...warnings.map(locatorOf(input).text));
  }

  #open(): AsyncIterable<CsvInput> {
    const options = this.#options;
    const { exclude = [], prices, coinIdsFile, decimalMark = '.' } = options;
    return openTables(this.#paths, {
      ...options,
      decimalMark,
      exclude: [...exclude, prices, coinIdsFile].filter((path) => typeof path === 'string'),
      recognise: recogniseLedger(options),
      reasonToPassOver: (input, isOptional) => reasonToPassOver(input, isOptional, options),
      // The executor's workers may be on other machines, which cannot see a redirected file.
      streamDescriptors: options.executor !== undefined,
      onFiles: (files) => this.#measure(files),
      onWarning: (warning) => this.warnings.push(warning),
    });
  }

  #measure(files: readonly FoundFile[]): void {
    this.#storedBytes = files.reduce((sum, { size = 0 }) => sum + size, 0);
    if (files.every(({ size }) => size !== undefined)) this.#totalBytes = this.#storedBytes;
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

  #plan(input: CsvInput): PlannedLedger {
    const planned = planLedger(input, this.#options);
    const { layout, detected, warnings } = planned;
    const unusual = [...input.detected, ...detected];
    if (unusual.length > 0) this.note(input, `detected ${unusual.join(', ')}`);
    if (layout?.note) this.note(input, layout.note);
    if (this.#options.executor && !('file' in input.data)) {
      this.note(input, 'cannot be split, so it is read in this process alone');
    }
    this.warn(input, [...(input.warnings ?? []), ...warnings]);
    return planned;
  }
}
