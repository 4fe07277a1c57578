import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import type { Shape } from './shapes.js';
import type { Sums } from './tally.js';

const VERSION = 1;

/** What a generated ledger adds up to. */
export interface Totals extends Sums {
  readonly shape: Shape;
  readonly seed: number;
  readonly bytes: number;
  /** The rows before `day` (YYYY-MM-DD, UTC) begins, which is about half of them. */
  readonly before: Sums & { readonly day: string };
}

function pathBeside(ledger: string): string {
  return `${ledger}.totals.json`;
}

export function writeTotals(ledger: string, totals: Pick<Totals, 'bytes'>): void {
  const text = JSON.stringify({ version: VERSION, ...totals }, null, 2);
  writeFileSync(pathBeside(ledger), `${text}\n`);
}

export function removeTotals(ledger: string): void {
  rmSync(pathBeside(ledger), { force: true });
}

/** The totals beside a ledger, unless there are none of this version for a file of its size. */
export function readTotals<Kind = Totals>(ledger: string): Kind | undefined {
  if (!existsSync(ledger) || !existsSync(pathBeside(ledger))) return undefined;
  const { version, ...totals } = JSON.parse(readFileSync(pathBeside(ledger), 'utf8'));
  return version === VERSION && totals.bytes === statSync(ledger).size ? totals : undefined;
}
