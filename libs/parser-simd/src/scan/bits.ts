import { SEPARATOR_BITS } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import type { FunctionBuilder } from '../wasm/function-builder.js';
import { i32, i64, type I32, type I64 } from '../wasm/instructions.js';

/** How many bytes one load of the bitmap covers, wherever in a byte of it the first one lies. */
export const BYTES_PER_LOAD = 57;

/** The bitmap of separators, with the bit of `position` lowest. */
export function separatorsFrom(position: I32): I64 {
  const bits = i64.load(SEPARATOR_BITS, i32.shrU(position, 3));
  return i64.shrU(bits, i64.extendU(i32.and(position, 7)));
}

export function not(bits: I64): I64 {
  return i64.xor(bits, -1n);
}

export function withoutLowest(bits: I64): I64 {
  return i64.and(bits, i64.sub(bits, 1n));
}

/** Marks each byte that follows a marked one. Run `code` once for each group, to carry a bit over. */
export function bitsAfter(builder: FunctionBuilder, marked: I64): { code: Code; bits: I64 } {
  const [bits, carry] = [builder.local('i64'), builder.local('i64')];
  const code = [bits.set(i64.or(i64.shl(marked, 1n), carry)), carry.set(i64.shrU(marked, 63n))];
  return { code, bits };
}
