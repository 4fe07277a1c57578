import { printable } from '@ledgerfold/core';
import { history, type History, type HistoryOptions } from '@ledgerfold/portfolio';
import { Option, type Command } from 'commander';
import type { Context } from '../context.js';
import { addValueFlags, INPUT_FILES, type ValueFlags } from '../flags.js';
import { historyCsv } from '../output/csv.js';
import { historyJson } from '../output/json.js';
import { printAll, tell } from '../output/streams.js';
import { allFlag, formatOf, tellRows, tellValuation, type DetailFlags } from '../output/summary.js';
import { withReadOptions } from '../reading.js';
import { htmlFlag, writePage } from '../report/write-page.js';
import { requestOf } from '../valuing.js';
import { withOutputs } from '../writing.js';

interface Flags extends ValueFlags, DetailFlags, Pick<HistoryOptions, 'from' | 'to'> {
  readonly every: NonNullable<HistoryOptions['every']>;
  readonly html?: string;
}

const EXAMPLES = `
Examples:
  ledgerfold history transactions.csv --every year --prices defillama
  ledgerfold history transactions.csv --every day --from 2019-01-01 --to 2019-03-31 --format csv
  ledgerfold history exports --every year --by account
  ledgerfold history transactions.csv --prices prices.csv --html report.html`;

export function defineHistory(command: Command, context: Context): void {
  command
    .description('balances and values at the end of every day, month or year')
    .argument('[file...]', INPUT_FILES)
    .usage('[options] <file...>')
    .addOption(
      new Option('--every <period>', 'the length of a period')
        .choices(['day', 'month', 'year'])
        .default('month'),
    )
    .option('--from <day>', 'start with the period that holds this day')
    .option('--to <day>', 'end on this day')
    .addOption(htmlFlag())
    .addOption(allFlag());
  addValueFlags(command)
    .addHelpText('after', EXAMPLES)
    .action((files: string[], flags: Flags) => run(files, flags, context));
}

async function run(files: readonly string[], flags: Flags, context: Context): Promise<void> {
  const request = await requestOf(files, flags, context);
  const { every, from, to, html } = flags;
  const query = { ...request.options, every, from, to, withDetails: html !== undefined };
  const result = await withOutputs(request, flags, context, async (outputs) => {
    const result = await withReadOptions(outputs, flags, context, (options) =>
      history(request.ledgers, { ...options, ...query }),
    );
    await writePage(outputs, result, request, flags);
    await printAll(await render(result, flags));
    return result;
  });

  if (html) tell(`Wrote ${printable(html)}`);
  tellRows(result.rows, flags);
  if (to === undefined && result.periods.length > 0 && formatOf(flags) === 'table')
    tell('The history ends with the last transaction. To go on, pass --to YYYY-MM-DD.');
  tellValuation(result, request, flags, "at the close of each period's last day");
}

async function render(result: History, flags: Flags): Promise<Iterable<string>> {
  const { periods, currency } = result;
  switch (formatOf(flags)) {
    case 'json':
      return historyJson(periods, currency);
    case 'csv':
      return historyCsv(periods, currency, flags.by);
    case 'table': {
      // The page has every period.
      const isSummary = flags.html !== undefined && flags.format === undefined && !flags.all;
      return (await import('../output/table/tables.js')).historyTable(result, flags, isSummary);
    }
  }
}
