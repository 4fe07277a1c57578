/* The entry point for `npm start` and Nx in a checkout. It defaults to the sample ledger. */
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { main } from './main.js';

// npm runs scripts in the workspace root, but paths are relative to the user's directory.
process.chdir(process.env.INIT_CWD ?? '.');

const sample = (name: string): string =>
  relative('.', fileURLToPath(new URL(`../sample/${name}`, import.meta.url)));

void main({
  ledger: sample('ledger.csv'),
  prices: sample('invented-prices.csv'),
  lastDay: '2019-12-31',
});
