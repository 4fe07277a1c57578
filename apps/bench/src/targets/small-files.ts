import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { generateLedger } from '@ledgerfold/generator';
import { ledgerfold } from '../contestants/product.js';
import { sumBalances } from '../harness/answer.js';
import type { Ledger } from '../ledger.js';
import { atMost, ratio } from './figures.js';
import type { Target } from './target.js';

const FILES = 1000;

function twoRowLedgers(folder: string): Ledger[] {
  mkdirSync(folder, { recursive: true });
  return Array.from({ length: FILES }, (_, seed) => {
    const path = resolve(folder, `${seed}.csv`);
    return { ...generateLedger(path, { rows: 2, seed }), path, oracle: 'generator' };
  });
}

export const smallFiles: Target = {
  async measure(context) {
    const ledgers = twoRowLedgers(join(context.folder, 'small-files'));
    const first = ledgers[0]!;
    const balances = sumBalances(ledgers.map((ledger) => ledger.balances));
    const otherFiles = ledgers.slice(1).map((ledger) => ledger.path);
    const [all, one] = await context.race(
      ledgerfold({ ...first, balances }, { name: 'ledgerfold, 1,000 files', otherFiles }),
      ledgerfold(first, { name: 'ledgerfold, one file' }),
    );
    return [atMost('1,000 two-row files: time against one', ratio(all, one), '×', { must: 12 })];
  },
};
