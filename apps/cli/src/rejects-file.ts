import { closeSync, fstatSync, openSync, writeFileSync } from 'node:fs';
import { fileError, LedgerfoldError, printable, type Fault } from '@ledgerfold/core';
import { assertDistinct } from '@ledgerfold/source';
import type { CsvFlags } from './flags.js';
import { csvText } from './output/csv.js';

const FLUSH_LENGTH = 64 * 1024;

/** Writes skipped rows to a CSV file as they arrive. */
export class RejectsFile {
  readonly #path: string;
  readonly #descriptor: number;
  /** A device may be a terminal, so its rows are escaped. A file gets them verbatim. */
  readonly #isDevice: boolean;
  #pending = 'file,line,code,reason,row\n';

  private constructor(path: string) {
    this.#path = path;
    this.#descriptor = this.#guarded(() => openSync(path, 'w'));
    this.#isDevice = fstatSync(this.#descriptor).isCharacterDevice();
  }

  /** Opens the `--rejects` file, if any. Throws if it is one of `inputs`. */
  static open({ rejects, onError }: CsvFlags, inputs: readonly string[]): RejectsFile | undefined {
    if (rejects === undefined) return undefined;
    if (onError !== 'skip') {
      throw new LedgerfoldError({
        code: 'USAGE_CONFLICT',
        reason: '--rejects lists the rows that are skipped, and this run would skip none',
        remedy: 'Pass --on-error skip too.',
      });
    }
    if (rejects === '-') {
      throw new LedgerfoldError({
        code: 'USAGE_CONFLICT',
        reason: '--rejects cannot write to standard output, which holds the result alone',
        remedy: 'Name a file.',
      });
    }
    assertDistinct(inputs, rejects);
    return new RejectsFile(rejects);
  }

  add({ file = '', line, code, reason, text = '' }: Fault): void {
    const row = `${csvText(file)},${line},${code},${csvText(reason)},${csvText(text)}`;
    this.#pending += `${this.#isDevice ? printable(row) : row}\n`;
    if (this.#pending.length >= FLUSH_LENGTH) this.#flush();
  }

  close(): void {
    this.#flush();
    this.#guarded(() => closeSync(this.#descriptor));
  }

  #flush(): void {
    this.#guarded(() => writeFileSync(this.#descriptor, this.#pending));
    this.#pending = '';
  }

  #guarded<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw fileError(error, this.#path);
    }
  }
}
