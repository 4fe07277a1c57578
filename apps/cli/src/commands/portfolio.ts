import { printable } from '@ledgerfold/core';
import { portfolio, type Portfolio } from '@ledgerfold/portfolio';
import { Option, type Command } from 'commander';
import type { Context } from '../context.js';
import { addValueFlags, INPUT_FILES, type ValueFlags } from '../flags.js';
import { portfolioCsv } from '../output/csv.js';
import { portfolioJson } from '../output/json.js';
import { printAll, tell } from '../output/streams.js';
import { allFlag, formatOf, tellRows, tellValuation, type DetailFlags } from '../output/summary.js';
import { withReadOptions } from '../reading.js';
import { htmlFlag, writePage } from '../report/write-page.js';
import { requestOf } from '../valuing.js';
import { withOutputs } from '../writing.js';

interface Flags extends ValueFlags, DetailFlags {
  readonly date?: string;
  readonly asOf?: string;
  readonly priceDate?: string;
  readonly index: boolean;
  readonly html?: string;
}

const EXAMPLES = `
Examples:
  ledgerfold transactions.csv --prices defillama
  ledgerfold transactions.csv -t BTC,ETH -d 2019-01-01
  ledgerfold transactions.csv --as-of 2018-12-31 --tz Europe/Berlin --prices prices.csv
  ledgerfold kraken.csv binance.csv.gz --format csv
  ledgerfold exports --by account --strict
  ledgerfold exports --prices defillama --html report.html
  ledgerfold --accounts accounts.json --by account
  ledgerfold transactions.csv --on-error skip --rejects rejects.csv

An account is one kind of export, or else one file. --accounts names your own, whose files are read
along with any others. Its paths start at its folder, and its keys are input flags in camel case, or
the "address", "token" or "direction" that an export lacks:
  {"version": 1, "accounts": [{"name": "Savings", "files": ["bank/*.csv"], "decimalMark": ","}]}

Exit status: 0 done, 1 bad input or a failed run, 2 bad usage, 3 balances printed but prices failed.`;

export function definePortfolio(command: Command, context: Context): void {
  command
    .description('the balance of each token, and its value (the default command)')
    .argument('[file...]', INPUT_FILES)
    .usage('[options] <file...>')
    .option('-d, --date <day>', 'transactions before this day begins, at current prices')
    .option('--as-of <day>', 'transactions through the end of this day, at its closing prices')
    .option('--price-date <day>', 'take prices from this day, or "now"')
    .addOption(htmlFlag())
    .addOption(allFlag());
  addValueFlags(command)
    .addOption(new Option('--no-index', "pass over a ledger's index"))
    .addHelpText('after', EXAMPLES)
    .action((files: string[], flags: Flags) => run(files, flags, context));
}

async function run(files: readonly string[], flags: Flags, context: Context): Promise<void> {
  const request = await requestOf(files, flags, context);
  const { date: before, asOf, index: useIndex, html } = flags;
  const priceDay = flags.priceDate ?? asOf ?? request.priceDay;
  const withDetails = html !== undefined;
  const query = { ...request.options, before, asOf, priceDay, useIndex, withDetails };
  const result = await withOutputs(request, flags, context, async (outputs) => {
    const result = await withReadOptions(outputs, flags, context, (options) =>
      portfolio(request.ledgers, { ...options, ...query }),
    );
    await writePage(outputs, result, request, flags);
    await printAll(await render(result, flags));
    return result;
  });

  if (html) tell(`Wrote ${printable(html)}`);
  tellRows(result.rows, flags);
  if (result.cutoff) tell(`Cut-off: before ${result.cutoff.toISOString()}`);
  tellValuation(result, request, flags, priceDates(result));
}

async function render(result: Portfolio, flags: Flags): Promise<Iterable<string>> {
  switch (formatOf(flags)) {
    case 'json':
      return portfolioJson(result, result.currency);
    case 'csv':
      return portfolioCsv(result, result.currency);
    case 'table':
      return (await import('../output/table/tables.js')).portfolioTable(result, flags);
  }
}

/** Describes the requested price day, and the actual days if the source had only earlier prices. */
function priceDates({ day, holdings, currency }: Portfolio): string {
  const asked = day === 'now' ? 'latest' : `at the close of ${day}`;
  const quoted = holdings.filter(({ token, priceDay }) => priceDay !== null && token !== currency);
  const days = [...new Set(quoted.map(({ priceDay }) => priceDay))].sort();
  if (days.every((priceDay) => priceDay === day)) return asked;
  return `${asked} (dated ${days.length === 1 ? days[0] : `${days[0]} to ${days.at(-1)}`})`;
}
