import { printable } from '@ledgerfold/core';
import { writeIndex } from '@ledgerfold/portfolio';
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

An index serves the queries that give the same input flags and --tz as it was made with.`;

export function defineIndex(command: Command, context: Context): void {
  command
    .description('write FILE.lfindex, a sidecar that answers date queries at once')
    .argument('<file>', 'a plain CSV ledger');
  addLedgerFlags(command)
    .addHelpText('after', EXAMPLES)
    .action((file: string, flags: LedgerFlags) => run(file, flags, context));
}

async function run(file: string, flags: LedgerFlags, context: Context): Promise<void> {
  const index = await withOutputs({ ledgers: [file] }, flags, context, (outputs) =>
    withReadOptions(outputs, flags, context, (options) => writeIndex(file, options)),
  );
  tell(`Wrote ${printable(index.path)} (${index.bytes} bytes)`);
  tellRows(index.rows, flags);
  tellWarnings(index.warnings);
  tellDuration();
}
