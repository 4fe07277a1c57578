import type { Code } from '../wasm/code.js';
import type { FunctionBuilder } from '../wasm/function-builder.js';
import { i64, type I64 } from '../wasm/instructions.js';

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
