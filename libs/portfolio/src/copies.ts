import { printable } from '@ledgerfold/core';
import type { CsvInput } from '@ledgerfold/source';

const ROWS_COMPARED = 3;
const KEY_LENGTH = 1000;
const MAX_TOLD = 3;

/** Finds ledgers that begin alike, such as a zip and what was unpacked from it beside it. */
export class Copies {
  readonly #namesByStart = new Map<string, string>();
  readonly #warnings: string[] = [];

  add(input: CsvInput): void {
    const rows: string[][] = [];
    for (const { fields } of input.sample()) if (rows.push(fields) === ROWS_COMPARED) break;
    if (rows.length === 0) return;
    const start = JSON.stringify(rows).slice(0, KEY_LENGTH);
    const earlier = this.#namesByStart.get(start);
    if (earlier === undefined) return void this.#namesByStart.set(start, input.name);
    this.#warnings.push(
      `${input.name}: it begins with the same rows as ${earlier}; both are counted, so take one away if it is a copy`,
    );
  }

  warnings(): string[] {
    const told = this.#warnings.slice(0, MAX_TOLD).map(printable);
    const more = this.#warnings.length - told.length;
    return more > 0 ? [...told, `and so for ${more} more of the ledgers`] : told;
  }
}
