import { mkdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  generateLedger,
  layoutPathOf,
  readTotals,
  type Shape,
  type Totals,
} from '@ledgerfold/generator';
import { readPortfolio, type Balances } from './harness/answer.js';
import { execute } from './harness/execute.js';
import { CLI } from './paths.js';
import { countBytes } from './programs/chunks.js';

export interface Ledger {
  readonly path: string;
  readonly shape: Shape;
  readonly bytes: number;
  readonly rows: number;
  readonly balances: Balances;
  /** Where the expected balances come from. */
  readonly oracle: 'generator' | 'reference parser';
}

export type GeneratedLedger = Ledger & Totals;

/** Generates the file, unless the folder has it from an earlier run. */
export function generatedLedger(folder: string, shape: Shape, rows: number): GeneratedLedger {
  const path = resolve(join(folder, `${shape}-${rows}.csv`));
  let totals = readTotals(path);
  if (!totals) {
    console.error(`Generating ${path}`);
    mkdirSync(folder, { recursive: true });
    totals = generateLedger(path, { shape, rows });
  }
  return cached({ ...totals, path, oracle: 'generator' });
}

/** The same file, with the balances before its cut-off day as the expected answer. */
export function untilCutOff(ledger: GeneratedLedger): Ledger {
  return { ...ledger, balances: ledger.before.balances };
}

/** The CLI's arguments for reading a ledger: its path, and its layout file if it has one. */
export function inputArguments({ path, shape }: Pick<Ledger, 'path' | 'shape'>): string[] {
  const layout = layoutPathOf(path, shape);
  return layout === undefined ? [path] : [path, '--layout', layout];
}

/** A file of the user's. `shape` tells the peers its columns, unless its totals do. */
export async function givenLedger(file: string, shape: Shape): Promise<Ledger> {
  const path = resolve(file);
  const bytes = statSync(path).size;
  const totals = readTotals(path);
  if (totals) return cached({ ...totals, path, oracle: 'generator' });

  console.error(`${file} has no totals beside it: checking against the reference parser's answer.`);
  const flags = ['--parser', 'buffer', '--prices', 'none', '--format', 'json', '--no-index'];
  const { stdout, stderr } = await execute([CLI, ...inputArguments({ path, shape }), ...flags]);
  const rows = Number(/^Total transactions (\d+)/m.exec(stderr)?.[1]);
  return { path, shape, bytes, rows, balances: readPortfolio(stdout), oracle: 'reference parser' };
}

/** Brings the file into the page cache, so that the first contestant does not pay for the disk. */
function cached<T extends Ledger>(ledger: T): T {
  countBytes(ledger.path, 2 ** 20);
  return ledger;
}
