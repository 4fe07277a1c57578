import { LedgerfoldError, type RowBatch } from '@ledgerfold/core';
import { jsonText } from './json.js';

/** Writes rows as JSON objects, keyed by their header. */
export class JsonLines {
  readonly #keys: string[];

  constructor(header: readonly string[]) {
    this.#keys = distinct(header).map((name) => `${jsonText(name)}:`);
  }

  /** Returns a row as one JSON line, or '' for a blank row. */
  lineOf(rows: RowBatch, index: number): string {
    const fields = rows.row(index);
    if (fields.length === this.#keys.length) {
      return `{${fields.map((field, column) => this.#keys[column] + jsonText(field)).join(',')}}\n`;
    }
    const place = rows.locate(index);
    if (place.text.trim() === '') return '';
    throw new LedgerfoldError({
      code: 'ROW_FIELD_COUNT',
      reason: `this row has too ${fields.length < this.#keys.length ? 'few' : 'many'} fields: ${fields.length}, where the header has ${this.#keys.length}`,
      remedy: 'Fix the row, or pass --on-error skip to leave such rows out.',
      ...place,
    });
  }
}

/** Numbers repeated names, since a duplicate JSON key would hide the first value. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set(names);
  const uses = new Map<string, number>();
  return names.map((name) => {
    let use = (uses.get(name) ?? 0) + 1;
    while (use > 1 && taken.has(`${name}_${use}`)) use++;
    uses.set(name, use);
    const key = use > 1 ? `${name}_${use}` : name;
    taken.add(key);
    return key;
  });
}
