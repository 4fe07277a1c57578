import { printable } from '@ledgerfold/core';
import { Command } from 'commander';
import { defineAggregate } from './commands/aggregate.js';
import { defineHistory } from './commands/history.js';
import { defineIndex } from './commands/index.js';
import { defineLayout } from './commands/layout.js';
import { definePortfolio } from './commands/portfolio.js';
import { defineRows } from './commands/rows.js';
import { defineWorker } from './commands/worker.js';
import type { Context } from './context.js';
import { tell } from './output/streams.js';

/** Set by the build. */
declare const VERSION: string;

const EXAMPLES = `
Examples:
  ledgerfold transactions.csv                     the balance of every token
  ledgerfold exports --by account                 a folder of downloads, and where the coins are
  ledgerfold transactions.csv -t BTC -d 2019-01-01
  ledgerfold transactions.csv --as-of 2018-12-31 --prices defillama --currency EUR
  ledgerfold history transactions.csv --every year --prices prices.csv --html report.html
  ledgerfold aggregate weather.csv --by city --mean t    any group-by, on any CSV

"ledgerfold portfolio --help" lists the flags of the default command, and likewise the others.`;

/** `onHelp` gets the text of `--help` or `--version`, since Commander does not check its writes. */
export function createProgram(context: Context, onHelp: (text: string) => void): Command {
  const program = new Command('ledgerfold')
    .description(
      'Exact token balances and their value, on any date, from a CSV ledger of any size.',
    )
    .version(VERSION)
    .addHelpText('after', EXAMPLES)
    .showHelpAfterError('Pass --help to see the flags.')
    .configureOutput({
      writeOut: onHelp,
      writeErr: (text) => tell(text.replace(/\n$/, '')),
      outputError: (text, write) =>
        write(maskCredentials(text).split('\n').map(printable).join('\n')),
    })
    .exitOverride();
  definePortfolio(program.command('portfolio', { isDefault: true }), context);
  defineHistory(program.command('history'), context);
  defineRows(program.command('rows'), context);
  defineAggregate(program.command('aggregate'), context);
  defineIndex(program.command('index'), context);
  defineLayout(program.command('layout'), context);
  defineWorker(program.command('worker'), context);
  return program;
}

/** Masks URL credentials: Commander echoes an unknown flag, such as a mistyped `--redis=URL`. */
function maskCredentials(text: string): string {
  return text.replace(/:\/\/.*@/s, '://***@');
}
