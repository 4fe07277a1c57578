/* The CLI as `npm start` and Nx run it in a checkout: with no ledger named, it takes the sample. */
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { main } from './main.js';

// npm runs scripts in the workspace's root, but paths are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');

const sample = (name: string): string =>
  relative('.', fileURLToPath(new URL(`../sample/${name}`, import.meta.url)));

void main({
  ledger: sample('ledger.csv'),
  prices: sample('invented-prices.csv'),
  lastDay: '2019-12-31',
});
