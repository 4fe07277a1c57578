import type { Context } from './context.js';
import type { OutputFile } from './files/output-file.js';
import type { RejectsFile } from './files/rejects-file.js';
import type { CsvFlags } from './flags.js';
import type { Inputs } from './inputs.js';

export interface OutputFlags extends CsvFlags {
  readonly html?: string;
  readonly layout?: string;
}

/** The files of `--rejects` and `--html`. A run must `end` each that it is given. */
export interface Outputs {
  readonly rejects?: RejectsFile;
  readonly page?: OutputFile;
  /** The files of the run that are no ledgers, though they may lie in a folder of ledgers. */
  readonly exclude: readonly string[];
}

/**
 * Opens the files that the flags name, so that a bad path fails before a long read, and calls `run`.
 * They replace what is at their paths only if it succeeds.
 */
export async function withOutputs<Result>(
  inputs: Inputs,
  flags: OutputFlags,
  { signal }: Context,
  run: (outputs: Outputs) => Promise<Result>,
): Promise<Result> {
  const { rejects, html, layout } = flags;
  const exclude = [rejects, html, layout, ...(inputs.priceFiles ?? [])].filter(
    (path) => path !== undefined,
  );
  if (rejects === undefined && html === undefined) return run({ exclude });
  const { writeOutputs } = await import('./files/write-outputs.js');
  return writeOutputs(inputs, flags, signal, (files) => run({ ...files, exclude }));
}
