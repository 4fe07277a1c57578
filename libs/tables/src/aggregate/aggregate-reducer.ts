/* The reducer module that every process imports: rows to the groups of a partial. */
import { Refusal } from '@ledgerfold/cells';
import {
  LedgerfoldError,
  type Decimal,
  type Fault,
  type PackedSums,
  type RowBatch,
  type RunningSums,
} from '@ledgerfold/core';
import { RowChecker, type TableRow } from '@ledgerfold/dialect';
import type { Fold } from '@ledgerfold/pipeline';
import { inColumn, isEmpty, readNumber } from '../cells.js';
import { maySkip } from '../options.js';
import { addSummary, Groups, idOf, type PlainGroups } from './groups.js';
import { kernelPlanOf } from './kernel-plan.js';
import type { AggregatePlan } from './plan.js';

/** Its lines count from its own first. */
export interface AggregatePartial {
  /** What the general code has added, and what the kernel has. */
  readonly groups: PlainGroups;
  readonly packed: readonly PackedSums[];
  /** Blank lines and repeated headers are no rows. */
  readonly goodRows: number;
  readonly rejects: readonly Fault[];
  /** The line of the first repeated header. */
  readonly headerLine?: number;
}

/** These bound the size of a partial, and so the memory of a run. */
const MAX_GROUPS = 100_000;
const MAX_PACKED_SUMS = 200_000;
const MAX_REJECTS = 2000;
const MAX_REJECTED_TEXT = 2 ** 20;

export default function reduceGroups(
  _header: unknown,
  plan: AggregatePlan,
): Fold<AggregatePartial> {
  return new GroupFold(plan);
}

class GroupFold implements Fold<AggregatePartial> {
  wantsSmallBatches = false;
  readonly #plan: AggregatePlan;
  readonly #kernelPlan: ReturnType<typeof kernelPlanOf>;
  readonly #checker: RowChecker;
  /** Those of the parser's kernel, once it has run. */
  #sums: RunningSums | undefined;
  readonly #groups: Groups;
  #goodRows = 0;
  #rejects: Fault[] = [];
  #rejectedText = 0;
  #headerLine: number | undefined;

  constructor(plan: AggregatePlan) {
    this.#plan = plan;
    this.#groups = new Groups(plan.measures.length);
    this.#kernelPlan = kernelPlanOf(plan);
    this.#checker = new RowChecker(plan.shape);
    // The header has the columns that were named, so it is the right one.
    this.#checker.hasGoodRow = true;
  }

  get isFull(): boolean {
    return (
      this.#groups.byId.size > MAX_GROUPS ||
      (this.#sums?.size ?? 0) > MAX_PACKED_SUMS ||
      this.#rejects.length > MAX_REJECTS ||
      this.#rejectedText > MAX_REJECTED_TEXT
    );
  }

  add(batch: RowBatch): void {
    const result = batch.runKernel?.(this.#kernelPlan);
    this.#sums ??= result?.sums;
    const count = result?.declined.length ?? batch.length;
    for (let nth = 0; nth < count; nth++) this.#read(batch, result?.declined[nth] ?? nth);
    this.#goodRows += batch.length - count;
    this.wantsSmallBatches = count > batch.length / 2;
  }

  take(): AggregatePartial {
    const partial = {
      groups: this.#groups.toPlain(),
      packed: this.#sums?.drain().sums ?? [],
      goodRows: this.#goodRows,
      rejects: this.#rejects.splice(0),
      headerLine: this.#headerLine,
    };
    this.#groups.byId.clear();
    this.#goodRows = this.#rejectedText = 0;
    this.#headerLine = undefined;
    return partial;
  }

  /** The general code, which defines what a row means. */
  #read(batch: RowBatch, index: number): void {
    const { part, result } = this.#checker.check(batch, index);
    if (part === 'header') this.#headerLine ??= batch.locate(index).line;
    if (!result) return;
    const fault = result instanceof LedgerfoldError ? result.fault : this.#addRow(result);
    if (!fault) return void this.#goodRows++;
    if (!maySkip(fault, this.#plan)) throw new LedgerfoldError(fault);
    this.#rejects.push(fault);
    this.#rejectedText += fault.text?.length ?? 0;
  }

  #addRow({ values, locate }: TableRow): Fault | undefined {
    const { by, measures, where, numbers, shape } = this.#plan;
    if (!where.every(({ column, texts }) => texts.includes(values[column]!))) return undefined;
    const read: (Decimal | undefined)[] = [];
    for (const column of measures) {
      const number = isEmpty(values[column]!) ? undefined : readNumber(values[column]!, numbers);
      if (number instanceof Refusal) {
        return { ...inColumn(shape.keys[column]!, number), ...locate() };
      }
      read.push(number);
    }
    const group = this.#groups.addRows(idOf(by.map((column) => values[column]!)), 1);
    read.forEach((number, measure) => {
      if (number) addSummary(group, measure, { count: 1, sum: number, min: number, max: number });
    });
    return undefined;
  }
}
