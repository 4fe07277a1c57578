/* Keeps the ranges that a plan may ask for beside the sums. Each is two more i64s in a cell. */
import { OUTPUT, REGISTER } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import { i32, i64, i64x2, select, when, type I32, type I64 } from '../wasm/instructions.js';
import type { Posting } from './legs.js';
import type { RowContext } from './row-context.js';

/** `offset` is that of the first range in a cell, and `isNew` says that the cell has no posting yet. */
export function widenRanges(
  { builder, spec }: RowContext,
  posting: Posting,
  { cell, offset, isNew }: { cell: I32; offset: number; isNew: I32 },
): Code {
  const [row] = builder.parameters;
  const [lanes, value] = [builder.local('v128'), builder.local('i64')];
  // A plan that asks for amounts gets the usual vector of digits alone, whose value fits an i64.
  const amount = i64.add(i64.mul(i64x2.lane(lanes, 0), 10n ** 7n), i64x2.lane(lanes, 1));
  const rowNumber = i64.add(i64.load(REGISTER.rowsBefore), i64.extendU(i32.shrU(row, 2)));

  const widen = spec.ranges.map((range, nth) => {
    const least = OUTPUT + offset + 16 * nth;
    const keep = (at: number, isBetter: (known: I64) => I32): Code => {
      const known = i64.load(at, cell);
      return i64.store(at, cell, select<'i64'>(i32.or(isNew, isBetter(known)), value, known));
    };
    return [
      range === 'rows'
        ? value.set(rowNumber)
        : [lanes.set(i64x2.extendLowS(posting.lanes[0]!)), value.set(amount)],
      keep(least, (known) => i64.ltS(value, known)),
      keep(least + 8, (known) => i64.ltS(known, value)),
    ];
  });
  return widen.length > 0 ? when(posting.isMade, widen) : [];
}
