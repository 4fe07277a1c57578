/* The CLI as `npm start` and Nx run it in a checkout: with no ledger named, it takes the sample. */
import { fileURLToPath } from 'node:url';
import { main } from './main.js';

// npm runs scripts in the workspace's root, but paths are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');

void main({
  ledger: fileURLToPath(new URL('../sample/ledger.csv', import.meta.url)),
  prices: fileURLToPath(new URL('../sample/invented-prices.csv', import.meta.url)),
  lastDay: '2019-12-31',
});
