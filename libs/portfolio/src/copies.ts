import { printable } from '@ledgerfold/core';
import type { CsvInput } from '@ledgerfold/source';

const ROWS_COMPARED = 3;
const KEY_LENGTH = 1000;
const MAX_TOLD = 3;

/** What follows the name that `a.csv`, `a.csv.gz` and `a.xlsx[Sheet1]` share. */
const ENDING = /(?:\.(?:[ct]sv|txt|gz|zst|xls[xm]))+(\[.*\])?$/i;

/** Finds ledgers that may be one, such as a zip and its unpacked files, or a workbook and its CSV. */
export class Copies {
  readonly #namesByRows = new Map<string, string>();
  readonly #filesByStem = new Map<string, string>();
  readonly #doubts: string[] = [];

  add(input: CsvInput): void {
    const { name } = input;
    const rows = firstRowsOf(input);
    if (rows === undefined) return;
    const [ending = '', sheet = ''] = ENDING.exec(name) ?? [];
    const file = name.slice(0, name.length - sheet.length);
    const sameRows = firstOf(this.#namesByRows, rows, name);
    const sameStem = firstOf(this.#filesByStem, name.slice(0, name.length - ending.length), file);
    if (sameRows !== name)
      this.#doubts.push(`${name}: it begins with the same rows as ${sameRows}`);
    else if (sameStem !== file) this.#doubts.push(`${name}: it is named like ${sameStem}`);
  }

  warnings(): string[] {
    const told = this.#doubts
      .slice(0, MAX_TOLD)
      .map((doubt) => printable(`${doubt}; both are counted, so take one away if it is a copy`));
    const more = this.#doubts.length - told.length;
    return more > 0 ? [...told, `${more} more of the ledgers may be copies`] : told;
  }
}

function firstRowsOf(input: CsvInput): string | undefined {
  const rows: string[][] = [];
  for (const { fields } of input.sample()) if (rows.push(fields) === ROWS_COMPARED) break;
  return rows.length > 0 ? JSON.stringify(rows).slice(0, KEY_LENGTH) : undefined;
}

/** The first value that a key was given. */
function firstOf(map: Map<string, string>, key: string, value: string): string {
  if (!map.has(key)) map.set(key, value);
  return map.get(key)!;
}
