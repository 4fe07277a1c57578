import type { KernelPlan, PostingColumns } from '@ledgerfold/core';
import { laneScales } from '../loop/amounts.js';
import { COLUMN } from '../loop/columns.js';
import type { LoopSpec } from '../loop/spec.js';
import { REGISTER } from '../memory-map.js';
import type { Runtime } from '../wasm/runtime.js';

/** Views of the columns that loop/columns.ts has written. */
export function postingColumns(
  { bytes, int32, float64 }: Runtime,
  { keys, legs }: KernelPlan,
  { digitOffsets }: LoopSpec,
  bounds: { earliest: number; latest: number },
): PostingColumns {
  const count = int32[REGISTER.listed / 4]!;
  const doubles = (address: number): Float64Array =>
    float64.subarray(address / 8, address / 8 + count);
  return {
    times: { values: doubles(COLUMN.times), ...bounds },
    codes: int32.subarray(COLUMN.keys / 4, COLUMN.keys / 4 + count),
    tokens: keys,
    amounts: laneScales(digitOffsets).map((scale, nth) => ({
      scale,
      values: doubles(COLUMN.lane(nth)),
    })),
    ...(legs.length > 1 && {
      furtherLegs: new Uint8Array(bytes.buffer, COLUMN.furtherLegs, count),
    }),
  };
}
