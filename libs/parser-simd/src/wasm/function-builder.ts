import { encodeModule, unsigned, type Code, type Expression, type ValueType } from './code.js';
import { i64, push, v128, type V128, type Value } from './instructions.js';

export type Local<Type extends ValueType> = Expression<Type> & { set(value: Value<Type>): Code };

const PARAMETER_COUNT = 2;

/** Collects the locals and constants of a function with two i32 parameters. */
export class FunctionBuilder {
  readonly parameters: readonly [Local<'i32'>, Local<'i32'>] = [localAt(0), localAt(1)];
  readonly #scratch: number;
  readonly #types: ValueType[] = [];
  readonly #constants = new Map<string, V128>();
  readonly #prologue: Code[] = [];
  /** These come first, since a vector that is loaded just after its halves are stored stalls. */
  readonly #stores: Code[] = [];

  /** The function may overwrite 16 bytes for each of its constants, from the address `scratch` on. */
  constructor(scratch: number) {
    this.#scratch = scratch;
  }

  /** A local is 0 when the function starts, unless it has an `initial` value. */
  local<Type extends ValueType>(type: Type, initial?: Value<Type>): Local<Type> {
    const local = localAt<Type>(PARAMETER_COUNT + this.#types.push(type) - 1);
    if (initial !== undefined) this.#prologue.push(local.set(initial));
    return local;
  }

  /** A vector of some bytes, repeated. V8 rebuilds a `v128.const` at each use, so it is loaded. */
  bytes(...pattern: number[]): V128 {
    const key = pattern.join();
    if (!this.#constants.has(key)) {
      const [local, bytes] = [this.local('v128'), Buffer.alloc(16, Uint8Array.from(pattern))];
      const address = this.#scratch + 16 * this.#constants.size;
      this.#constants.set(key, local);
      this.#stores.push(
        [0, 8].map((half) => i64.store(address + half, 0, bytes.readBigInt64LE(half))),
      );
      this.#prologue.push(local.set(v128.load(address)));
    }
    return this.#constants.get(key)!;
  }

  /** A vector of two 16-bit lanes, repeated. */
  shorts(left: number, right: number): V128 {
    return this.bytes(left, left >> 8, right, right >> 8);
  }

  encode(body: Code): Uint8Array {
    return encodeModule(this.#types, [this.#stores, this.#prologue, body]);
  }
}

function localAt<Type extends ValueType>(index: number): Local<Type> {
  const set = (value: Value<Type>): Code => [push(value), 0x21, unsigned(index)];
  return Object.assign([0x20, unsigned(index)], { set });
}
