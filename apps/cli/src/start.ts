/* The CLI as `npm start` and Nx run it in a checkout: with no ledger named, it takes the sample. */
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { guessForks } from './early-forks.js';

// npm runs scripts in the workspace's root, but paths are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
guessForks(process.argv.slice(2));

const sample = (name: string): string =>
  relative('.', fileURLToPath(new URL(`../sample/${name}`, import.meta.url)));

void import('./main.js').then(({ main }) => main({
  ledger: sample('ledger.csv'),
  prices: sample('invented-prices.csv'),
  lastDay: '2019-12-31',
}));
