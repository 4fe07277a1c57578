import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Sample } from './context.js';
import { main } from './main.js';

/** Runs the command for npm or Nx. Where no file is named it reads `sample`, from the sample folder. */
export function runInCheckout(sample: Sample): Promise<void> {
  // npm runs scripts in the workspace root, but paths are relative to the user's directory.
  process.chdir(process.env.INIT_CWD ?? '.');
  const pathOf = (name: string): string =>
    relative('.', fileURLToPath(new URL(`../sample/${name}`, import.meta.url))) || '.';
  return main({ ...sample, ledger: pathOf(sample.ledger), prices: pathOf(sample.prices) });
}
