import { readJsonLines } from '@ledgerfold/tables';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { addCsvFlags, addHeaderFlag, INPUT_FILES, type TableFlags } from '../flags.js';
import { print } from '../output/streams.js';
import { TableRun } from '../table-run.js';
import { withOutputs } from '../writing.js';

const EXAMPLES = `
Examples:
  ledgerfold rows transactions.csv | head
  ledgerfold rows people.csv.gz --parser papaparse
  ledgerfold rows measurements.txt --header city,temperature
  ledgerfold rows report.xlsx --sheet Sales --header-line 3`;

export function defineRows(command: Command, context: Context): void {
  command
    .description('any table as one JSON object a line, keyed by its header')
    .argument('<file...>', INPUT_FILES);
  addHeaderFlag(addCsvFlags(command))
    .addHelpText('after', EXAMPLES)
    .action((files: string[], flags: TableFlags) => run(files, flags, context));
}

/** Prints the rows before a bad row, and then throws. It ends quietly if standard output closes. */
function run(files: readonly string[], flags: TableFlags, context: Context): Promise<void> {
  return withOutputs({ ledgers: files }, flags, context, async (outputs) => {
    const reading = new TableRun(flags, outputs, context);
    for await (const lines of readJsonLines(files, reading.options)) {
      if (!(await print(lines))) return outputs.rejects?.end();
    }
    await outputs.rejects?.end();
    reading.tellSummary();
  });
}
