/* Which of a table's fields are its columns, and what they are called. */
import { usedWidth } from './cells.js';
import { ROWS_SEARCHED } from './find-header.js';
import type { SampleRow } from './sample.js';

export interface Columns {
  /** A distinct name for each of the header's fields. */
  readonly keys: readonly string[];
  /** How many fields a row has. */
  readonly width: number;
  /** How many of those are columns. The rest are left by separators at the end of every row. */
  readonly used: number;
}

/** A column with no name is kept if any row of the sample has a value in it. */
export function columnsOf(
  header: readonly string[],
  sample: Iterable<SampleRow>,
  isData: (row: SampleRow) => boolean,
): Columns {
  const named = usedWidth(header);
  const votes = new Map([[header.length, 0]]);
  let used = named;
  let count = 0;
  for (const row of sample) {
    const { fields } = row;
    if (++count > ROWS_SEARCHED && used === header.length) break;
    const filledWidth = usedWidth(fields);
    if (fields.length < named || filledWidth === 0 || filledWidth > header.length) continue;
    if (isData(row)) votes.set(fields.length, (votes.get(fields.length) ?? 0) + 1);
    used = Math.max(used, filledWidth);
  }
  const [width] = [...votes].reduce((best, next) => (next[1] > best[1] ? next : best));
  return { keys: distinct(header), width, used: Math.min(used, width) };
}

/** Numbers repeated names, since a duplicate key would hide the first value. */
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
