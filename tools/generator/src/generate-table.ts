import { closeSync, fstatSync, openSync, writeFileSync } from 'node:fs';
import { Random } from './random.js';
import { RowWriter } from './row-writer.js';
import { TABLES, type TableShape } from './tables.js';
import { removeTotals, writeTotals } from './totals.js';

/** What a generated table adds up to. */
export interface TableTotals {
  readonly bytes: number;
  readonly rows: number;
  /** The sum, the least, the most and the count of each key's values, as decimal text. */
  readonly groups: Readonly<Record<string, readonly string[]>>;
}

/** Writes a table, and last its totals to `<path>.totals.json`. The bytes are always the same. */
export function generateTable(path: string, shape: TableShape, rows: number): TableTotals {
  const { columns, delimiter, measure, range, keys, writeRow } = TABLES[shape];
  const groups = keys().map((key) => ({
    ...{ key, bytes: Buffer.from(key) },
    ...{ sum: 0, min: Infinity, max: -Infinity, count: 0 },
  }));
  const random = new Random(1);
  const out = new RowWriter().ascii(`${Object.keys(columns).join(delimiter)}\n`);
  removeTotals(path);
  const descriptor = openSync(path, 'w');
  try {
    for (let row = 0; row < rows; row++) {
      const [group, units] = [random.pick(groups), random.between(range[0], range[1])];
      writeRow(out, group.bytes, units, random);
      // A key's sum stays far below 2^53.
      group.sum += units;
      group.min = Math.min(group.min, units);
      group.max = Math.max(group.max, units);
      group.count++;
      if (out.isFull) writeFileSync(descriptor, out.take());
    }
    writeFileSync(descriptor, out.take());

    const textOf = (units: number): string => `${units}e-${columns[measure]}`;
    const entries = groups
      .filter(({ count }) => count > 0)
      .map(({ key, sum, min, max, count }) => [key, [...[sum, min, max].map(textOf), `${count}`]]);
    const totals = { bytes: fstatSync(descriptor).size, rows, groups: Object.fromEntries(entries) };
    writeTotals(path, totals);
    return totals;
  } finally {
    closeSync(descriptor);
  }
}
