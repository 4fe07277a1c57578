import type { KernelPlan, PackedSums, PostingColumns } from '@ledgerfold/core';
import { STOP } from './loop/row-context.js';
import { generateRowLoop } from './loop/row-loop.js';
import type { LoopSpec } from './loop/spec.js';
import { END_OF_ONES, IRREGULAR_TEXT, MAX_VECTORS, NO_TEMPLATE, REGISTER } from './memory-map.js';
import type { SimdRows } from './simd-rows.js';
import { writeAmountMasks } from './tables/amount-masks.js';
import { GroupTable } from './tables/group-table.js';
import { postingColumns } from './tables/posting-columns.js';
import { SumTable } from './tables/sum-table.js';
import { Vocabulary } from './tables/vocabulary.js';
import type { Compiled, Runtime } from './wasm/runtime.js';

export interface Bounds {
  readonly earliest: number;
  readonly latest: number;
}

const FAR = 2n ** 62n;

/** One compiled row loop, and the tables that it works with. A memory holds one at a time. */
export class Program {
  readonly spec: LoopSpec;
  readonly sums: SumTable | GroupTable | undefined;
  readonly #cells: SumTable | undefined;
  readonly #groups: GroupTable | undefined;
  readonly #runtime: Runtime;
  readonly #plan: KernelPlan;
  readonly #loop: Compiled;
  readonly #vocabulary: Vocabulary;
  readonly #amountsPerRow: number;

  constructor(
    runtime: Runtime,
    plan: KernelPlan,
    spec: LoopSpec,
    receive: (sums: PackedSums, count: number) => void,
  ) {
    const { keys, grouping, group, decimalMark, legs } = plan;
    this.spec = spec;
    this.#cells = grouping && new SumTable(runtime, spec, keys, grouping, receive);
    this.#groups = group && new GroupTable(runtime, group, spec, receive);
    this.sums = this.#cells ?? this.#groups;
    this.#runtime = runtime;
    this.#plan = plan;
    this.#loop = runtime.compile(generateRowLoop, spec);
    this.#vocabulary = new Vocabulary(
      runtime,
      plan,
      spec,
      (key) => this.#cells?.admits(key) ?? true,
    );
    this.#amountsPerRow = legs.flatMap(({ amounts }) => amounts).length || 1;
    runtime.bytes.fill(0xff, END_OF_ONES - 16 * MAX_VECTORS, END_OF_ONES);
    runtime.bytes.write(IRREGULAR_TEXT, NO_TEMPLATE);
    writeAmountMasks(runtime.bytes, spec.digitOffsets, decimalMark);
    this.#resetBounds();
  }

  /** Reads the block that the scanner holds, or `only` the rows that another program declined. */
  run(rows: SimdRows, only?: readonly number[]): { declined: number[]; leftOut: number } {
    const { int32 } = this.#runtime;
    const declined: number[] = [];
    int32[REGISTER.leftOut / 4] = int32[REGISTER.listed / 4] = 0;
    this.sums?.expect(rows.length * this.#amountsPerRow);
    const { irregular } = rows;
    let passed = 0;
    const runUpTo = (first: number, end: number): void => {
      for (; (irregular[passed] ?? end) < end; first = irregular[passed++]! + 1) {
        this.#runBetween(rows, first, irregular[passed]!, declined);
        declined.push(irregular[passed]!);
      }
      this.#runBetween(rows, first, end, declined);
    };
    if (only) only.forEach((row) => runUpTo(row, row + 1));
    else runUpTo(0, rows.length);
    return { declined, leftOut: int32[REGISTER.leftOut / 4]! };
  }

  /** The postings of the last run, where there is no grouping. */
  takeColumns(): PostingColumns {
    return postingColumns(this.#runtime, this.#plan, this.spec, this.takeBounds());
  }

  /** Of the times of the postings since they were last taken. */
  takeBounds(): Bounds {
    const { int64 } = this.#runtime;
    const [earliest, latest] = [int64[REGISTER.earliest / 8]!, int64[REGISTER.latest / 8]!];
    this.#resetBounds();
    if (earliest > latest) return { earliest: Infinity, latest: -Infinity };
    return { earliest: Number(earliest), latest: Number(latest) };
  }

  /** Leaves the memory to another program. */
  close(): void {
    this.#vocabulary.clear();
    this.#groups?.clear();
  }

  #runBetween(rows: SimdRows, first: number, end: number, declined: number[]): void {
    for (let row = first; row < end && (row = this.#loop(4 * row, 4 * end) / 4) < end;) {
      const reason = this.#runtime.int32[REGISTER.stopReason / 4]!;
      if (reason === STOP.declined) declined.push(row++);
      else if (reason === STOP.newPeriod) this.#cells!.addMissedPeriod();
      else if (reason === STOP.tableFull) this.#groups!.clear();
      else this.#vocabulary.learn(reason, (columns) => rows.textsOf(row, columns));
    }
  }

  #resetBounds(): void {
    this.#runtime.int64[REGISTER.earliest / 8] = FAR;
    this.#runtime.int64[REGISTER.latest / 8] = -FAR;
  }
}
