/*
 * Adds a row's postings to their cells. A cell has two 64-bit lanes for each vector of digits, and
 * then two 32-bit counts: of the rows whose first posting it took, and of all its postings. A
 * range, if it is kept, comes after those.
 */
import { OUTPUT, PERIOD_BUCKETS, REGISTER } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import {
  f64,
  i32,
  i64,
  i64x2,
  select,
  v128,
  when,
  type I32,
  type I64,
  type V128,
} from '../wasm/instructions.js';
import { followsAnother, type Posting } from './legs.js';
import { STOP, type RowContext } from './row-context.js';
import type { LoopSpec } from './spec.js';

/** A count overflows at 2^32 postings, and a lane later still. The cells are emptied well before. */
export const MAX_AMOUNTS: number = 2 ** 30;

/** From `OUTPUT`, the cells of the postings that come too late. Nothing reads them. */
export const UNWANTED_CELLS: number = 4 * 2 ** 20;

/**
 * Periods are cached by the high bits of a time. A bucket is shorter than any day, so two slots do:
 * one for the period in which it starts, and one for the next.
 */
export const BUCKET = { shift: 26, count: 2 ** 15, bytes: 64 } as const;
/** Two f64s, and the i32 offset of the period's cells. */
export const PERIOD_SLOT = { start: 0, end: 8, cells: 16, bytes: 32 } as const;

export function cellBytes({ digitOffsets, keepsRange }: LoopSpec): number {
  return 16 * ((keepsRange ? 2 : 1) * digitOffsets.length + 1);
}

export function addPostings(context: RowContext, time: I64, postings: readonly Posting[]): Code {
  const { builder, spec } = context;
  const [cells, cell] = [builder.local('i32'), builder.local('i32')];
  const period = findCells(context, time);
  const isFurther = followsAnother(postings);
  return [
    period.code,
    cells.set(period.cells),
    postings.map(({ isMade, key, lanes }, nth) => {
      const isFirst = i32.and(isMade, i32.eqz(isFurther[nth]!));
      const counts = i64.or(i64.shl(i64.extendU(isMade), 32n), i64.extendU(isFirst));
      return [
        cell.set(i32.add(cells, i32.mul(key, cellBytes(spec)))),
        addToCell(spec, OUTPUT, cell, { counts, lanes }),
      ];
    }),
  ];
}

/** The cell lies at `offset` from the address `base`. */
export function addToCell(
  { digitOffsets }: LoopSpec,
  offset: number,
  base: I32,
  { counts, lanes }: { readonly counts: I64; readonly lanes: readonly V128[] },
): Code {
  const countsAt = offset + 16 * digitOffsets.length;
  return [
    lanes.map((each, vector) => {
      const sum = offset + 16 * vector;
      return v128.store(sum, base, i64x2.add(v128.load(sum, base), i64x2.extendLowS(each)));
    }),
    i64.store(countsAt, base, i64.add(i64.load(countsAt, base), counts)),
  ];
}

/** The offset of the cells that take the postings of a time. */
function findCells(context: RowContext, time: I64): { code: Code; cells: I32 } {
  const { output } = context.spec;
  if (output === 'sums by period') return findPeriod(context, time);
  const isWanted = i64.ltS(time, i64.load(REGISTER.before));
  return { code: [], cells: output === 'sums' ? 0 : select<'i32'>(isWanted, 0, UNWANTED_CELLS) };
}

function findPeriod({ builder, stop }: RowContext, time: I64): { code: Code; cells: I32 } {
  // Before the first row, this is the page of zeros, which no time is in.
  const [instant, slot] = [builder.local('f64'), builder.local('i32', 0)];
  const bucket = i32.and(i32.wrap(i64.shrS(time, BigInt(BUCKET.shift))), BUCKET.count - 1);
  const isAfter = f64.ge(instant, f64.load(PERIOD_SLOT.end, slot));
  const isOutside = i32.or(f64.lt(instant, f64.load(PERIOD_SLOT.start, slot)), isAfter);
  const code = [
    instant.set(f64.fromI64(time)),
    // Most rows are in the period of the row before, so their cells need not wait for their time.
    when(
      isOutside,
      slot.set(i32.add(i32.mul(bucket, BUCKET.bytes), PERIOD_BUCKETS)),
      slot.set(i32.add(slot, i32.mul(isAfter, PERIOD_SLOT.bytes))),
      when(isOutside, f64.store(REGISTER.missedTime, 0, instant), stop(STOP.newPeriod)),
    ),
  ];
  return { code, cells: i32.load(PERIOD_SLOT.cells, slot) };
}
