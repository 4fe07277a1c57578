/*
 * With thousands of keys, a row's slot, entry and cell each miss the cache, one after the other, and
 * the processor cannot look far enough ahead to overlap them. So the additions of some rows are
 * queued, and then made in a short loop of their own, whose misses do overlap.
 */
import { QUEUE, QUEUE_BYTES } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import type { FunctionBuilder, Local } from '../wasm/function-builder.js';
import { brIf, i32, i64, loop, select, v128, when, type I32 } from '../wasm/instructions.js';
import type { LoopSpec } from './spec.js';
import { addToCell, type Addition } from './sums.js';

const MOST_ROWS = 512;

/** An i64 of counts, the i32 offset of the cell, and then the lanes. */
const ADDITION = { counts: QUEUE, cell: QUEUE + 8, lanes: QUEUE + 16 } as const;

interface AdditionQueue {
  push(addition: Addition): Code;
  /** Reads a few rows with `rowsUpTo`, makes their additions, and goes on unless it has stopped. */
  inTurns(row: Local<'i32'>, end: I32, rowsUpTo: (last: I32) => Code): Code;
}

export function wantsQueue({ output, legs }: LoopSpec): boolean {
  return output !== 'columns' && legs.some(({ words }) => words[0]!.isCrowded);
}

export function additionQueue(builder: FunctionBuilder, spec: LoopSpec): AdditionQueue {
  const int = (): Local<'i32'> => builder.local('i32');
  const [length, next, last, cell] = [int(), int(), int(), int()];
  const vectors = spec.legs.some(({ amounts }) => amounts.length > 0)
    ? spec.digitOffsets.length
    : 0;
  const bytes = 16 * (1 + vectors);
  const perRow = spec.legs.reduce(
    (sum, { isSplit, amounts }) => sum + ((isSplit && amounts.length) || 1),
    0,
  );
  const rows = Math.min(MOST_ROWS, Math.floor(QUEUE_BYTES / (bytes * perRow)));

  const addAll = [
    next.set(0),
    loop((again) => [
      cell.set(i32.load(ADDITION.cell, next)),
      addToCell(
        { builder, spec },
        {
          cell,
          counts: i64.load(ADDITION.counts, next),
          lanes: Array.from({ length: vectors }, (_, nth) =>
            v128.load(ADDITION.lanes + 16 * nth, next),
          ),
        },
      ),
      next.set(i32.add(next, bytes)),
      brIf(again, i32.ltU(next, length)),
    ]),
  ];

  return {
    push: ({ cell, counts, lanes }) => [
      i64.store(ADDITION.counts, length, counts),
      i32.store(ADDITION.cell, length, cell),
      lanes.map((each, nth) => v128.store(ADDITION.lanes + 16 * nth, length, each)),
      length.set(i32.add(length, bytes)),
    ],
    inTurns: (row, end, rowsUpTo) =>
      loop((again) => [
        last.set(i32.add(row, 4 * rows)),
        last.set(select<'i32'>(i32.ltU(last, end), last, end)),
        length.set(0),
        rowsUpTo(last),
        when(length, addAll),
        brIf(again, i32.and(i32.eq(row, last), i32.ltU(row, end))),
      ]),
  };
}
