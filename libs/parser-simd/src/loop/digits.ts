/* Joins 16 digits, one in each byte, into two numbers, by multiplying neighbours and adding them. */
import type { Code } from '../wasm/code.js';
import type { FunctionBuilder } from '../wasm/function-builder.js';
import { i16x8, i32x4, i8x16, type I32, type V128 } from '../wasm/instructions.js';

export const ZERO = 0x30;

/** Not 0 if a byte is past its limit. `slack` has 127 less each limit. */
export function exceeds(bytes: V128, slack: V128): I32 {
  return i8x16.bitmask(i8x16.addSatU(bytes, slack));
}

/** All ones in the lanes that hold a digit. */
export function digitLanes(builder: FunctionBuilder, text: V128): V128 {
  const values = i8x16.sub(text, builder.bytes(ZERO));
  return i8x16.eq(i8x16.minU(values, builder.bytes(9)), values);
}

/** Eight 16-bit lanes, each the value of two digits. */
export function joinPairs(builder: FunctionBuilder, digits: V128): V128 {
  // The product's high byte is ten times the first digit plus the second.
  return i16x8.shrU(i16x8.mul(digits, builder.bytes(1, 10)), 8);
}

/** Four 16-bit lanes, each the value of two pairs. By default a pair counts hundreds. */
export function joinQuads(
  builder: FunctionBuilder,
  pairs: V128,
  pairWeights: V128 = builder.shorts(100, 1),
): { code: Code; quads: V128 } {
  const quads = builder.local('v128');
  const code = [quads.set(i32x4.dot(pairs, pairWeights)), quads.set(i16x8.narrowS(quads, quads))];
  return { code, quads };
}
