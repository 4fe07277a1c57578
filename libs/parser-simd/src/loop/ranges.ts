/*
 * Keeps the least and the most amount of a cell. An amount is an i64 for each vector of digits.
 * These all have its sign, so two amounts compare as their first parts that differ.
 *
 * A part is made positive by adding `BIAS`. The most is stored so, and the least with its bits
 * inverted. Without a sign, both then only grow, and the zeros of a new cell are below any amount.
 */
import { not } from '../scan/bits.js';
import type { Code } from '../wasm/code.js';
import type { FunctionBuilder } from '../wasm/function-builder.js';
import { i32, i64, when, type I32, type I64 } from '../wasm/instructions.js';

const BIAS = 2n ** 60n;
const HIGH_BIAS = Number(BIAS >> 32n);

/** The range lies at `offset` from the address `cell`. `lanes` has a value for each of `scales`. */
export function widenRange(
  builder: FunctionBuilder,
  { lanes, scales }: { readonly lanes: readonly I64[]; readonly scales: readonly number[] },
  offset: number,
  cell: I32,
): Code {
  const parts = Array.from({ length: lanes.length / 2 }, () => builder.local('i64'));
  const join = parts.map((part, nth) => {
    const weight = 10n ** BigInt(scales[2 * nth + 1]! - scales[2 * nth]!);
    return part.set(i64.add(i64.add(i64.mul(lanes[2 * nth]!, weight), lanes[2 * nth + 1]!), BIAS));
  });

  // A bound seldom changes, or does so in every row, so the branch is predicted either way.
  const raise = (at: number, stored: readonly I64[]): Code => {
    const isGreaterFrom = (nth: number): I32 => {
      const known = i64.load(at + 8 * nth, cell);
      const isGreater = i64.ltU(known, stored[nth]!);
      if (nth === stored.length - 1) return isGreater;
      return i32.or(isGreater, i32.and(i64.eq(known, stored[nth]!), isGreaterFrom(nth + 1)));
    };
    return when(
      isGreaterFrom(0),
      stored.map((part, nth) => i64.store(at + 8 * nth, cell, part)),
    );
  };
  return [join, raise(offset, parts.map(not)), raise(offset + 8 * parts.length, parts)];
}

/** Turns a stored range into the amounts' own parts. It begins at the index `least`, and an i64 is two entries. */
export function decodeRange(int32: Int32Array, least: number, parts: number): void {
  const most = least + 2 * parts;
  for (let half = least; half < most; half++) int32[half] = ~int32[half]!;
  for (let high = least + 1; high < most + 2 * parts; high += 2) int32[high]! -= HIGH_BIAS;
}
