/*
 * Keeps the least and the most amount of a cell. An amount is an i64 for each vector of digits.
 * These all have its sign, so two amounts compare as their first parts that differ.
 *
 * The most is stored as `BIAS + part`, and the least as `BIAS - part`. So both only grow, and
 * the zeros of a new cell are below any amount.
 */
import type { Code } from '../wasm/code.js';
import { i32, i32x4, i64, when, type I32, type I64, type V128 } from '../wasm/instructions.js';
import { laneScales } from './amounts.js';
import type { RowContext } from './row-context.js';

const BIAS = 2n ** 60n;

/** The range lies at `offset` from the address `cell`. */
export function widenRange(
  { builder, spec }: Pick<RowContext, 'builder' | 'spec'>,
  lanes: readonly V128[],
  offset: number,
  cell: I32,
): Code {
  const scales = laneScales(spec.digitOffsets);
  const parts = lanes.map(() => builder.local('i64'));
  const join = lanes.map((vector, nth) => {
    const [high, low] = [0, 1].map((lane) => i64.extendS(i32x4.lane(vector, lane)));
    const weight = 10n ** BigInt(scales[2 * nth + 1]! - scales[2 * nth]!);
    return parts[nth]!.set(i64.add(i64.mul(high!, weight), low!));
  });

  // A bound seldom changes, or does so in every row, so the branch is predicted either way.
  const raise = (at: number, biased: readonly I64[]): Code => {
    const isGreaterFrom = (nth: number): I32 => {
      const known = i64.load(at + 8 * nth, cell);
      const isGreater = i64.ltS(known, biased[nth]!);
      if (nth === biased.length - 1) return isGreater;
      return i32.or(isGreater, i32.and(i64.eq(known, biased[nth]!), isGreaterFrom(nth + 1)));
    };
    return when(
      isGreaterFrom(0),
      biased.map((part, nth) => i64.store(at + 8 * nth, cell, part)),
    );
  };
  return [
    join,
    raise(
      offset,
      parts.map((part) => i64.sub(BIAS, part)),
    ),
    raise(
      offset + 8 * parts.length,
      parts.map((part) => i64.add(part, BIAS)),
    ),
  ];
}

/** Turns the stored range at index `least` into the amounts' own parts. */
export function decodeRange(int64: BigInt64Array, least: number, parts: number): void {
  for (let part = least; part < least + parts; part++) {
    int64[part] = BIAS - int64[part]!;
    int64[part + parts]! -= BIAS;
  }
}
