import type { CsvOptions } from '@ledgerfold/tables';
import type { Context } from './context.js';
import { inputOptionsOf, type TableFlags } from './flags.js';
import { tell } from './output/streams.js';
import { tellSkipped, tellWarnings } from './output/summary.js';
import type { Outputs } from './writing.js';

/** The options of a run on tables of any kind, and what is told when it ends. */
export class TableRun {
  readonly options: CsvOptions;
  readonly #flags: TableFlags;
  readonly #warnings: string[] = [];
  #skipped = 0;

  constructor(flags: TableFlags, { rejects, exclude }: Outputs, { signal }: Context) {
    const { header, parser, onError } = flags;
    this.#flags = flags;
    this.options = {
      ...inputOptionsOf(flags),
      ...{ header, parser, onError, exclude, signal },
      onNote: tell,
      onWarning: (warning) => this.#warnings.push(warning),
      onReject: (fault) => {
        this.#skipped++;
        return rejects?.add(fault);
      },
    };
  }

  tellSummary(): void {
    tellSkipped(this.#skipped, this.#flags);
    tellWarnings(this.#warnings);
  }
}
