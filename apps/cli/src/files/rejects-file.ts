import { printable, type Fault } from '@ledgerfold/core';
import { csvText } from '../output/csv.js';
import type { OutputFile } from './output-file.js';

export const REJECTS_HEADER = 'file,line,code,reason,row\n';

const FLUSH_LENGTH = 64 * 1024;

/** Writes skipped rows to a CSV file as they arrive. Each call must be awaited before the next. */
export class RejectsFile {
  readonly #file: OutputFile;
  #pending = REJECTS_HEADER;

  constructor(file: OutputFile) {
    this.#file = file;
  }

  async add({ file = '', line, code, reason, text = '' }: Fault): Promise<void> {
    const row = `${csvText(file)},${line},${code},${csvText(reason)},${csvText(text)}`;
    // Rows are escaped for a terminal. A file gets them verbatim.
    this.#pending += `${this.#file.isDevice ? printable(row) : row}\n`;
    if (this.#pending.length < FLUSH_LENGTH) return;
    await this.#file.write(this.#pending);
    this.#pending = '';
  }

  end(): Promise<void> {
    return this.#file.end(this.#pending);
  }
}
