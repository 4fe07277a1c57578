import { debuglog, isDeepStrictEqual } from 'node:util';
import type {
  Dialect,
  KernelPlan,
  KernelResult,
  Leg,
  PackedSums,
  RunningSums,
} from '@ledgerfold/core';
import { MAX_LISTED } from './loop/columns.js';
import { MAX_COLUMNS, MAX_TABLES, MAX_VECTORS } from './memory-map.js';
import { Program, type Bounds } from './program.js';
import type { SimdRows } from './simd-rows.js';
import { Survey, tableCount } from './survey.js';
import type { Runtime } from './wasm/runtime.js';

const SAMPLE_ROWS = 32;

/** With so many amounts to a leg, their lanes of eight digits still add up within 32 bits. */
const MAX_AMOUNTS = 20;

/** A loop for more would take long to compile. */
const MAX_MEASURES = 100;

/** The general code reads about this many rows in the time that a look at them takes. */
const FIRST_PATIENCE = 64;
const MAX_PATIENCE = 8192;

const debug = debuglog('ledgerfold');

/** Runs one plan on a parser's batches, and compiles it again when their rows change. */
export class Kernel implements RunningSums {
  readonly #runtime: Runtime;
  readonly #plan: KernelPlan;
  readonly #survey: Survey;
  #program: Program | undefined;
  /** What has been taken out of the memory, and not yet drained. */
  #saved: PackedSums[] = [];
  #savedSize = 0;
  #bounds: Bounds = { earliest: Infinity, latest: -Infinity };
  /** How many rows may be declined before the next look at them. */
  #patience = 0;
  #lastPatience = FIRST_PATIENCE / 2;
  readonly #counts = { rows: 0, declined: 0 };

  constructor(runtime: Runtime, plan: KernelPlan, dialect: Dialect) {
    this.#runtime = runtime;
    this.#plan = plan;
    this.#survey = new Survey(plan, dialect);
  }

  /** Whether a loop can be written for a plan. A digit or a letter as delimiter would pass for text. */
  static supports(plan: KernelPlan, { delimiter }: Dialect): boolean {
    const { width, time, legs, group } = plan;
    const fits = ({ length }: readonly unknown[], most: number): boolean =>
      length > 0 && length <= most;
    const legFits = ({ key, signs, amounts }: Leg): boolean =>
      key.columns.length + signs.columns.length <= MAX_VECTORS && fits(amounts, MAX_AMOUNTS);
    return (
      /[^\w\0]/.test(delimiter) &&
      width <= MAX_COLUMNS &&
      tableCount(plan, legs.flatMap(({ amounts }) => amounts).length) <= MAX_TABLES &&
      (group
        ? group.by.length <= MAX_VECTORS && group.amounts.length <= MAX_MEASURES
        : fits(time?.columns ?? [], MAX_VECTORS) && legs.length > 0 && legs.every(legFits))
    );
  }

  get size(): number {
    return this.#savedSize + (this.#program?.sums?.size ?? 0);
  }

  run(rows: SimdRows): KernelResult | undefined {
    const { grouping, group, legs } = this.#plan;
    const isSummed = grouping !== undefined || group !== undefined;
    if (!isSummed && rows.length * legs.length > MAX_LISTED) return undefined;
    if (!this.#program) this.#adapt(rows, rows.length, (nth) => nth);
    const first = this.#program!.run(rows);
    let result = first;
    this.#patience -= first.declined.length;
    if (
      this.#patience < 0 &&
      this.#adapt(rows, first.declined.length, (nth) => first.declined[nth]!)
    ) {
      // The sums of the other rows are kept, but their columns may now have other lanes.
      result = this.#program!.run(rows, isSummed ? first.declined : undefined);
      if (isSummed) result.leftOut += first.leftOut;
    }
    this.#counts.rows += rows.length;
    this.#counts.declined += result.declined.length;
    const { declined, leftOut } = result;
    if (isSummed) return { declined, leftOut, sums: this };
    return { declined, leftOut, columns: this.#program!.takeColumns() };
  }

  drain(): Bounds & { sums: PackedSums[] } {
    this.#save();
    const drained = { sums: this.#saved, ...this.#bounds };
    this.#saved = [];
    this.#savedSize = 0;
    this.#bounds = { earliest: Infinity, latest: -Infinity };
    debug('the kernel has declined %d of %d rows', this.#counts.declined, this.#counts.rows);
    return drained;
  }

  /** Leaves the memory to another program. */
  release(): void {
    this.#save();
    this.#program?.close();
    this.#program = undefined;
  }

  /** Looks at some of `count` rows, and says whether it has compiled another loop for them. */
  #adapt(rows: SimdRows, count: number, rowAt: (nth: number) => number): boolean {
    for (let nth = 0; nth < count; nth += Math.ceil(count / SAMPLE_ROWS)) {
      const sample = rows.sample(rowAt(nth), this.#plan);
      if (sample) this.#survey.add(sample);
    }
    // Rows that no loop takes, such as bad ones, are looked at less and less often.
    this.#patience = this.#lastPatience = Math.min(2 * this.#lastPatience, MAX_PATIENCE);
    const spec = this.#survey.spec();
    if (isDeepStrictEqual(spec, this.#program?.spec)) return false;
    debug('compiling %j', spec);
    this.release();
    this.#program = new Program(this.#runtime, this.#plan, spec, (sums, count) => {
      this.#saved.push(sums);
      this.#savedSize += count;
    });
    return true;
  }

  #save(): void {
    if (!this.#program) return;
    this.#program.sums?.empty();
    const { earliest, latest } = this.#program.takeBounds();
    this.#bounds = {
      earliest: Math.min(earliest, this.#bounds.earliest),
      latest: Math.max(latest, this.#bounds.latest),
    };
  }
}
