import { writeFileSync } from 'node:fs';
import { DEFAULT_ROWS, SHAPES } from '@ledgerfold/generator';
import { InvalidArgumentError, Option, program, type Command } from 'commander';
import { PEERS } from './contestants/peers.js';
import { PARSERS } from './contestants/product.js';
import { CORES } from './machine.js';
import { DATA_FOLDER } from './paths.js';
import { chart } from './report/chart.js';
import { loadRace, loadReport } from './report/files.js';
import { benchIo } from './suites/io.js';
import { benchParsers } from './suites/parsers.js';
import { publish } from './suites/suite.js';
import { TARGET_NAMES } from './targets/target-list.js';
import { benchTargets } from './suites/targets.js';

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number, from 1.');
  return Number(text);
}

function listOf<T>(parse: (item: string) => T): (text: string) => T[] {
  return (text) => [...new Set(text.split(',').map(parse))];
}

function namesFrom(names: readonly string[]): (text: string) => string[] {
  return listOf((name) => {
    if (!names.includes(name)) throw new InvalidArgumentError(`Choose from ${names.join(', ')}.`);
    return name;
  });
}

function suite(name: string, defaults: { runs: number; budget: number }): Command {
  return program
    .command(name)
    .option('--runs <n>', 'the most runs for each contestant', count, defaults.runs)
    .option(
      '--budget <seconds>',
      'the time for each; a slow one gets fewer runs',
      count,
      defaults.budget,
    )
    .option('--data <folder>', 'where generated ledgers are kept', DATA_FOLDER)
    .option('--out <stem>', 'write <stem>.json and the like (default: in <data>/results)');
}

function ledgerSuite(name: string, defaults: { runs: number; budget: number }): Command {
  return suite(name, defaults)
    .addOption(new Option('--shape <shape>', 'of the ledger').choices(SHAPES).default('plain'))
    .option('--rows <n>', 'rows to generate (default: about 1 GB of them)', count)
    .addOption(new Option('--file <path>', 'a ledger of your own').conflicts('rows'));
}

program.name('bench');

ledgerSuite('parsers', { runs: 7, budget: 180 })
  .description('Time every parser on the same ledger.')
  .option('--parsers <list>', 'which parsers', namesFrom(PARSERS), PARSERS)
  .option('--workers <list>', 'process counts', listOf(count), [...new Set([1, CORES])])
  .option('--peers [list]', `add other tools: all, or some of ${PEERS.join(',')}`, namesFrom(PEERS))
  .action(benchParsers);

ledgerSuite('io', { runs: 7, budget: 30 })
  .description('Time read sizes, and the ways of getting a file to a child process.')
  .action(benchIo);

suite('targets', { runs: 15, budget: 60 })
  .description('Measure each speed target against its baseline.')
  .option('--only <list>', 'which targets', namesFrom(TARGET_NAMES), TARGET_NAMES)
  .option('--rows <n>', 'of the plain ledger; the rest follow', count, DEFAULT_ROWS.plain)
  .action(benchTargets);

program
  .command('render')
  .description('Draw the table, the Markdown and the chart again from saved results.')
  .argument('<json>', 'as another command saved it')
  .option('--out <stem>', 'write <stem>.md and the like (default: beside the JSON)')
  .action((json: string, { out }: { out?: string }) => {
    publish(loadReport(json), out ?? json.replace(/\.json$/, ''));
  });

program
  .command('chart')
  .description('Draw the fast contestants of some saved parser races, to one scale.')
  .argument('<json...>', 'as the parsers command saved them')
  .option('--within <times>', 'leave out those that take longer, against the fastest', count, 15)
  .requiredOption('--out <file>', 'the SVG file to write')
  .action((paths: string[], { within, out }: { within: number; out: string }) => {
    writeFileSync(out, chart(paths.map(loadRace), within));
  });

await program.parseAsync().catch((error: Error) => program.error(`error: ${error.message}`));
