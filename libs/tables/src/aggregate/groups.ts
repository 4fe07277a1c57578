import { Decimal, LedgerfoldError, LIMITS, type PackedSums } from '@ledgerfold/core';

/** Of the cells of one column in one group. The bounds are right only where they were asked for. */
export interface Summary {
  count: number;
  sum: Decimal;
  min: Decimal;
  max: Decimal;
}

export interface GroupState {
  rows: number;
  /** For each measure. There is none where all cells were empty. */
  readonly summaries: (Summary | undefined)[];
}

type PlainSummary = readonly [count: number, sum: string, min: string, max: string];

/** Groups as plain JSON. */
export type PlainGroups = readonly (readonly [
  id: string,
  rows: number,
  summaries: (PlainSummary | null)[],
])[];

/** One string for the texts of a group. */
export function idOf(texts: readonly string[]): string {
  return texts.length === 1 ? texts[0]! : JSON.stringify(texts);
}

export function textsOf(id: string, columns: number): string[] {
  return columns === 1 ? [id] : JSON.parse(id);
}

/** The kernel keeps a sum for each measure of each group, under this name. */
export function kernelKeyOf(id: string, measure: number): string {
  return `${measure} ${id}`;
}

/** Exact counts, sums and bounds by group. The order in which they are added does not matter. */
export class Groups {
  readonly byId = new Map<string, GroupState>();

  /** Counts rows in a group, which is made if it is new. */
  addRows(id: string, rows: number): GroupState {
    let group = this.byId.get(id);
    if (!group) {
      if (this.byId.size === LIMITS.groups) throw tooManyGroups();
      this.byId.set(id, (group = { rows: 0, summaries: [] }));
    }
    group.rows += rows;
    return group;
  }

  merge(groups: PlainGroups): void {
    for (const [id, rows, summaries] of groups) {
      const group = this.addRows(id, rows);
      summaries.forEach((summary, measure) => {
        if (!summary) return;
        const [count, sum, min, max] = summary;
        const { from } = Decimal;
        addSummary(group, measure, { count, sum: from(sum), min: from(min), max: from(max) });
      });
    }
  }

  mergePacked({ keys, scales, width, cells }: PackedSums): void {
    // A `Buffer` from the pool starts at a multiple of 8.
    const { buffer, byteOffset, length } = Buffer.from(cells, 'base64');
    const int64 = new BigInt64Array(buffer, byteOffset, length / 8);
    const int32 = new Int32Array(buffer, byteOffset, length / 4);
    const boundScales = scales.filter((_, at) => at % 2 === 1);
    const [sumAt, boundAt] = [partsReader(int64, scales), partsReader(int64, boundScales)];
    const range = scales.length + 2;
    for (let cell = 0; cell < int64.length; cell += width) {
      const counts = 2 * (cell + scales.length);
      const key = keys[int32[counts + 3]!]!;
      const space = key.indexOf(' ');
      const group = this.addRows(key.slice(space + 1), int32[counts]!);
      const count = int32[counts + 1]!;
      if (count === 0) continue;
      const min = width > range ? boundAt(cell + range) : Decimal.ZERO;
      const max = width > range ? boundAt(cell + range + boundScales.length) : Decimal.ZERO;
      addSummary(group, Number(key.slice(0, space)), { count, sum: sumAt(cell), min, max });
    }
  }

  toPlain(): PlainGroups {
    const plainOf = ({ count, sum, min, max }: Summary): PlainSummary => [
      count,
      `${sum}`,
      `${min}`,
      `${max}`,
    ];
    return Array.from(this.byId, ([id, { rows, summaries }]) => [
      id,
      rows,
      Array.from(summaries, (summary) => (summary ? plainOf(summary) : null)),
    ]);
  }
}

/** The group may keep `more`, and change it. */
export function addSummary({ summaries }: GroupState, measure: number, more: Summary): void {
  const summary = summaries[measure];
  if (!summary) {
    summaries[measure] = more;
    return;
  }
  summary.count += more.count;
  summary.sum = summary.sum.plus(more.sum);
  if (isLess(more.min, summary.min)) summary.min = more.min;
  if (isLess(summary.max, more.max)) summary.max = more.max;
}

function isLess(a: Decimal, b: Decimal): boolean {
  return a.scale === b.scale ? a.units < b.units : a.minus(b).sign < 0;
}

/** Reads the number whose parts, one for each scale, begin at an index. */
function partsReader(int64: BigInt64Array, scales: readonly number[]): (first: number) => Decimal {
  const scale = scales.at(-1)!;
  const weights = scales.slice(0, -1).map((each) => 10n ** BigInt(scale - each));
  return (first) => {
    let units = int64[first + weights.length]!;
    for (let part = 0; part < weights.length; part++)
      units += int64[first + part]! * weights[part]!;
    return new Decimal(units, scale);
  };
}

function tooManyGroups(): LedgerfoldError {
  return new LedgerfoldError({
    code: 'LIMIT_GROUPS',
    reason: `there are more than the limit of ${LIMITS.groups} groups`,
    remedy: 'Group by fewer columns, or choose some rows with --where.',
  });
}
