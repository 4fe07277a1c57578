import type { Inputs } from '../inputs.js';
import type { OutputFlags, Outputs } from '../writing.js';
import { checkOutputs } from './check-outputs.js';
import { OutputFile } from './output-file.js';
import { RejectsFile } from './rejects-file.js';

/** Does the work of `withOutputs`, for a run that names an output file. */
export async function writeOutputs<Result>(
  inputs: Inputs,
  flags: OutputFlags,
  signal: AbortSignal,
  run: (outputs: Omit<Outputs, 'exclude'>) => Promise<Result>,
): Promise<Result> {
  const destinations = await checkOutputs(inputs, flags);
  const rejects = destinations.rejects && new OutputFile(destinations.rejects, signal);
  const page = destinations.page && new OutputFile(destinations.page, signal);
  const files = [rejects, page].filter((file) => file !== undefined);
  try {
    for (const file of files) await file.open();
    const result = await run({ rejects: rejects && new RejectsFile(rejects), page });
    signal.throwIfAborted();
    for (const file of files) await file.commit();
    return result;
  } catch (error) {
    for (const file of files) await file.discard();
    throw error;
  }
}
