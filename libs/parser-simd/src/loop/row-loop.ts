/*
 * Generates the second pass: one loop, written for one file's columns, that reads a row and adds it
 * to the sums. It is straight-line code, with no loop over columns and no array between its steps.
 *
 * Take the row `1571967208,WITHDRAWAL,BTC,0.298660`, whose separators the first pass has marked.
 *
 *   edges.ts     One load of the bitmap gives the starts of the fields: 0, 11, 22, 26, and 35 for
 *                the next row. That proves that the row has four.
 *   times.ts     `1571967208,` fits the template `0000000000,` of the row before it. The template
 *                says what each digit counts, which makes 1571967208000 ms.
 *   filters.ts   This ledger has no column that leaves a row out.
 *   words.ts     The bytes `WITHDRAWAL,BTC,` are looked up in a hash table, which gives the key BTC
 *                and the sign -1.
 *   amounts.ts   16 bytes round the mark of `0.298660` are masked to 0000000_29866000, and then
 *                joined into the lanes 0 and 29866000.
 *   sums.ts      The lanes, times the sign, are added to the 64-bit lanes of BTC.
 *
 * A group-by has no times and no legs. After the filters, groups.ts takes the row.
 *
 * Three rules keep it right.
 *
 * 1. The loop gives no word, date or zone a meaning. At a spelling that it has not met, it stops,
 *    the host asks the plan and stores the answer, and the row starts again.
 * 2. It stops at anything else that it does not expect, and the general code reads that row. So
 *    the spec, which comes from a sample of rows, decides only the speed.
 * 3. Nothing is written until the whole row has passed, so a row that stops leaves no trace.
 *
 * The spec holds only numbers and flags. Users' text is data in the tables, and never code.
 */
import { REGISTER, ROW_STARTS } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import { FunctionBuilder } from '../wasm/function-builder.js';
import { block, br, brIf, i32, i64, loop, when, type I32, type I64 } from '../wasm/instructions.js';
import { listPostings } from './columns.js';
import { findEdges } from './edges.js';
import { applyFilter } from './filters.js';
import { GroupLoops } from './groups.js';
import { readLeg } from './legs.js';
import { STOP, type RowContext } from './row-context.js';
import type { LoopSpec } from './spec.js';
import { addPostings } from './sums.js';
import { readTime } from './times.js';

/**
 * The function takes the offsets in `ROW_STARTS` of the first row and of the end. It returns that
 * of the row at which it stopped, and leaves the reason in a register.
 */
export function generateRowLoop(spec: LoopSpec): Uint8Array {
  const builder = new FunctionBuilder(REGISTER.scratch);
  const [row, end] = builder.parameters;
  const starts = Array.from({ length: spec.width + 1 }, () => builder.local('i32'));

  const groups = spec.group && new GroupLoops(builder, spec, spec.group);

  const rowCode = (context: RowContext): Code =>
    block((nextRow) => {
      const leaveOut = [increment(REGISTER.leftOut), br(nextRow)];
      const filters = spec.filters.map((filter) => applyFilter(context, filter, leaveOut));
      const rest = groups
        ? [filters, groups.queueRow(context)]
        : postRow(context, filters, leaveOut);
      return [
        starts[0]!.set(i32.load(ROW_STARTS, row)),
        findEdges(context, i32.load(ROW_STARTS + 4, row)),
        rest,
      ];
    });

  const rowsUpTo = (last: I32): Code =>
    block((exit) =>
      loop((again) => [
        rowCode({
          spec,
          builder,
          starts,
          declineIf: (condition) => brIf(exit, condition),
          stop: (reason) => [i32.store(REGISTER.stopReason, 0, reason), br(exit)],
        }),
        row.set(i32.add(row, 4)),
        brIf(again, i32.ltU(row, last)),
      ]),
    );

  return builder.encode([
    i32.store(REGISTER.stopReason, 0, STOP.declined),
    groups ? groups.inTurns(row, end, rowsUpTo) : rowsUpTo(end),
    row,
  ]);
}

function postRow(context: RowContext, filters: Code, leaveOut: Code): Code {
  const { spec } = context;
  const time = readTime(context, spec.time!);
  const legs = spec.legs.map((leg) => readLeg(context, leg));
  const postings = legs.map(({ posting }) => posting);
  const write = spec.output === 'columns' ? listPostings : addPostings;
  return [
    time.check,
    filters,
    legs.map(({ code }) => code),
    when(i32.eqz(postings.map(({ isMade }) => isMade).reduce(i32.or)), leaveOut),
    time.convert,
    write(context, time.instant, postings),
    widenBounds(time.instant),
  ];
}

function increment(register: number): Code {
  return i32.store(register, 0, i32.add(i32.load(register), 1));
}

function widenBounds(time: I64): Code {
  return [
    when(i64.ltS(time, i64.load(REGISTER.earliest)), i64.store(REGISTER.earliest, 0, time)),
    when(i64.ltS(i64.load(REGISTER.latest), time), i64.store(REGISTER.latest, 0, time)),
  ];
}
