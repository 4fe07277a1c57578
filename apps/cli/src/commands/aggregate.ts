import { aggregate, outputKeysOf, type Question } from '@ledgerfold/tables';
import { Option, type Command } from 'commander';
import type { Context } from '../context.js';
import { columnList, conditionList } from '../flag-values.js';
import {
  addCsvFlags,
  addHeaderFlag,
  addProcessFlags,
  formatFlag,
  INPUT_FILES,
  redisFlag,
  type FormatFlags,
  type ProcessFlags,
  type TableFlags,
} from '../flags.js';
import { renderGroups } from '../output/groups.js';
import { printAll } from '../output/streams.js';
import { formatOf } from '../output/summary.js';
import { withProcesses } from '../reading.js';
import { TableRun } from '../table-run.js';
import { withOutputs } from '../writing.js';

interface Flags extends Question, TableFlags, ProcessFlags, FormatFlags {
  readonly decimalMark?: '.' | ',';
}

const EXAMPLES = `
Examples:
  ledgerfold aggregate weather.csv --by city --min t --max t --mean t
  ledgerfold aggregate sales.csv --by country,year --sum net,tax --count --format csv
  ledgerfold aggregate sales.csv --where country=NO --where country=SE --sum net
  ledgerfold aggregate measurements.txt --header city,t --by city --mean t

Repeat a flag for more columns, or list them with commas. A name with a comma goes in double quotes,
as in --sum '"Net, EUR"'. An empty cell is left out of a sum, min, max or mean.`;

export function defineAggregate(command: Command, context: Context): void {
  command
    .description('group the rows of any table, with exact sums, bounds, means and counts')
    .argument('<file...>', INPUT_FILES)
    .option('--by <columns>', 'one group for each text of these (default: one in all)', columnList)
    .option('--sum <columns>', "each group's sum", columnList)
    .option('--min <columns>', 'its least number', columnList)
    .option('--max <columns>', 'its greatest number', columnList)
    .option('--mean <columns>', 'its mean, to 18 places', columnList)
    .option('--count', 'how many rows it has')
    .option('--where <column=value>', 'only the rows with this text in this column', conditionList)
    .addOption(formatFlag());
  addHeaderFlag(addCsvFlags(command)).addOption(
    new Option('--decimal-mark <mark>', 'of numbers').choices(['.', ',']),
  );
  addProcessFlags(command)
    .addOption(redisFlag())
    .addHelpText('after', EXAMPLES)
    .action((files: string[], flags: Flags) => run(files, flags, context));
}

async function run(files: readonly string[], flags: Flags, context: Context): Promise<void> {
  const { by, sum, min, max, mean, count, where, decimalMark } = flags;
  const question: Question = { by, sum, min, max, mean, count, where };
  const keys = outputKeysOf(question);
  await withOutputs({ ledgers: files }, flags, context, async (outputs) => {
    const reading = new TableRun(flags, outputs, context);
    const groups = await withProcesses(flags, context, (processes) =>
      aggregate(files, { ...question, ...reading.options, decimalMark, ...processes }),
    );
    await outputs.rejects?.end();
    await printAll(await renderGroups(groups, keys, formatOf(flags)));
    reading.tellSummary();
  });
}
