import { printable } from '@ledgerfold/core';
import { writeIndexes } from '@ledgerfold/portfolio';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { addLedgerFlags, type LedgerFlags } from '../flags.js';
import { tell } from '../output/streams.js';
import { tellDuration, tellRows, tellWarnings } from '../output/summary.js';
import { withReadOptions } from '../reading.js';
import { withOutputs } from '../writing.js';

const EXAMPLES = `
Examples:
  ledgerfold index transactions.csv
  ledgerfold transactions.csv --as-of 2018-12-31    now reads only the rows near that day
  ledgerfold index exports                          one for each plain ledger in the folder

An index serves the queries that give the same input flags and --tz as it was made with.`;

export function defineIndex(command: Command, context: Context): void {
  command
    .description('write FILE.lfindex, a sidecar that answers date queries at once')
    .argument('<file...>', 'plain CSV ledgers, or folders or patterns of them');
  addLedgerFlags(command)
    .addHelpText('after', EXAMPLES)
    .action((files: string[], flags: LedgerFlags) => run(files, flags, context));
}

async function run(files: string[], flags: LedgerFlags, context: Context): Promise<void> {
  const { indexes, rows, warnings } = await withOutputs(
    { ledgers: files },
    flags,
    context,
    (outputs) =>
      withReadOptions(outputs, flags, context, (options) => writeIndexes(files, options)),
  );
  for (const { path, bytes } of indexes) tell(`Wrote ${printable(path)} (${bytes} bytes)`);
  tellRows(rows, flags);
  tellWarnings(warnings);
  tellDuration();
}
