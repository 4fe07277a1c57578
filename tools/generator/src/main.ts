import { InvalidArgumentError, Option, program } from 'commander';
import { generateLedger, type LedgerOptions } from './generate.js';
import { SHAPES } from './shapes.js';

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

program
  .name('nx run generator:ledger --')
  .description('Write a seeded ledger, <file>.totals.json and, for trades, <file>.layout.json.')
  .argument('<file>', 'where to write; a file that is there is replaced')
  .addOption(new Option('--shape <shape>', 'the form of the rows').choices(SHAPES).default('plain'))
  .option('--rows <n>', 'how many rows (default: about 1 GB of them)', wholeNumber)
  .option('--seed <n>', 'the same seed gives the same bytes', wholeNumber, 1)
  .action((file: string, options: LedgerOptions) => {
    try {
      const { rows, bytes } = generateLedger(file, options);
      console.error(`${file}: ${rows} rows, ${(bytes / 1e6).toFixed(1)} MB`);
    } catch (error) {
      program.error(`error: ${(error as Error).message}`);
    }
  })
  .parse();
