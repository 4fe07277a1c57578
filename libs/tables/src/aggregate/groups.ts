import { Decimal, LedgerfoldError, LIMITS } from '@ledgerfold/core';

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

/** One string for the texts of a group: the only one, or else their JSON. */
export function idOf(texts: readonly string[]): string {
  return texts.length === 1 ? texts[0]! : JSON.stringify(texts);
}

/** Exact counts, sums and bounds by group. The order in which they are added does not matter. */
export class Groups {
  readonly byId = new Map<string, GroupState>();
  readonly #measures: number;

  constructor(measures: number) {
    this.#measures = measures;
  }

  /** Counts rows in a group, which is made if it is new. */
  addRows(id: string, rows: number): GroupState {
    let group = this.byId.get(id);
    if (!group) {
      if (this.byId.size === LIMITS.groups) throw tooManyGroups();
      this.byId.set(id, (group = { rows: 0, summaries: new Array(this.#measures) }));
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

function tooManyGroups(): LedgerfoldError {
  return new LedgerfoldError({
    code: 'LIMIT_GROUPS',
    reason: `there are more than the limit of ${LIMITS.groups} groups`,
    remedy: 'Group by fewer columns, or choose some rows with --where.',
  });
}
