import { printable } from '@ledgerfold/core';
import { writeIndexes } from '@ledgerfold/portfolio';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { addLedgerFlags, type LedgerFlags } from '../flags.js';
import { inputsOf } from '../inputs.js';
import { tell } from '../output/streams.js';
import { tellDuration, tellRows, tellWarnings } from '../output/summary.js';
import { withReadOptions } from '../reading.js';
import { withOutputs } from '../writing.js';

const EXAMPLES = `
Examples:
  ledgerfold index transactions.csv
  ledgerfold transactions.csv --as-of 2018-12-31    now reads only the rows near that day
  ledgerfold index exports                          one for each plain ledger in the folder
  ledgerfold index --accounts accounts.json         and for those of some accounts

An index serves the queries that give the same input flags and --tz as it was made with.`;

export function defineIndex(command: Command, context: Context): void {
  command
    .description('write FILE.lfindex, a sidecar that answers date queries at once')
    .argument('[file...]', 'plain CSV ledgers, or folders or patterns of them')
    .usage('[options] <file...>');
  addLedgerFlags(command)
    .addHelpText('after', EXAMPLES)
    .action((files: string[], flags: LedgerFlags) => run(files, flags, context));
}

async function run(files: string[], flags: LedgerFlags, context: Context): Promise<void> {
  const inputs = await inputsOf(files, flags);
  const { accounts } = inputs;
  const { indexes, rows, warnings } = await withOutputs(inputs, flags, context, (outputs) =>
    withReadOptions(outputs, { ...flags, all: true }, context, (options) =>
      writeIndexes(files, { ...options, accounts }),
    ),
  );
  for (const { path, bytes } of indexes) tell(`Wrote ${printable(path)} (${bytes} bytes)`);
  tellRows(rows, flags);
  tellWarnings(warnings);
  tellDuration();
}
