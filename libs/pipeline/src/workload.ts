import { printable } from '@ledgerfold/core';
import { locatorOf, type CsvInput, type FoundFile } from '@ledgerfold/source';
import { processCount } from './children.js';
import type { Executor } from './job.js';
import { LocalExecutor } from './local-executor.js';
import type { NoteOptions } from './parsers.js';

export interface WorkloadOptions extends NoteOptions {
  /** The number of processes, including this one. Default: one per core, fewer for a small file. */
  readonly workers?: number;
  /** Runs the segments instead of local processes. The caller must close it. */
  readonly executor?: Executor;
  /** `total` is unknown for a pipe or a stream. */
  readonly onProgress?: (bytes: number, total: number | undefined) => void;
}

/** What the inputs of one run share: an executor, a count of progress, and notes that are given once. */
export class Workload {
  readonly #options: WorkloadOptions;
  readonly #notesSent = new Set<string>();
  #storedBytes = 0;
  #totalBytes: number | undefined;
  #bytesDone = 0;
  #ownExecutor: LocalExecutor | undefined;

  constructor(options: WorkloadOptions) {
    this.#options = options;
  }

  get executor(): Executor {
    return this.#options.executor ?? this.#localExecutor();
  }

  measure(files: readonly FoundFile[]): void {
    this.#storedBytes = files.reduce((sum, { size = 0 }) => sum + size, 0);
    if (files.every(({ size }) => size !== undefined)) this.#totalBytes = this.#storedBytes;
  }

  /** For a run that will read every byte. Its forks then boot while the first input is examined. */
  startForks(): void {
    const isLarge = processCount({ bytes: this.#storedBytes }) > 1;
    if (isLarge && !this.#options.executor) this.#localExecutor().startForks();
  }

  advance(bytes: number): void {
    // The bytes of an archive are counted only roughly.
    this.#bytesDone = Math.min(this.#bytesDone + bytes, this.#totalBytes ?? Infinity);
    this.#options.onProgress?.(this.#bytesDone, this.#totalBytes);
  }

  noteOnce(note: string): void {
    if (!this.#notesSent.has(note)) this.#options.onNote?.(printable(note));
    this.#notesSent.add(note);
  }

  /** Tells a caller who gave an executor that it cannot be used for this input. */
  noteIfUnsplittable(input: CsvInput): void {
    if (!this.#options.executor || 'file' in input.data) return;
    const note = 'cannot be split, so it is read in this process alone';
    this.#options.onNote?.(locatorOf(input).text(note));
  }

  async close(): Promise<void> {
    await this.#ownExecutor?.close();
  }

  /** Created lazily, so that the number of forks fits the bytes that are left to read. */
  #localExecutor(): LocalExecutor {
    const bytes = this.#storedBytes - this.#bytesDone;
    return (this.#ownExecutor ??= new LocalExecutor({ workers: this.#options.workers, bytes }));
  }
}
