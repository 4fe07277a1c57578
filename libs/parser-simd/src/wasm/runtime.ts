import { encodeModule } from './code.js';
import { v128 } from './instructions.js';

export type Compiled = (first: number, second: number) => number;

interface Memory {
  readonly buffer: ArrayBuffer;
}

/** TypeScript keeps these types with the DOM's. */
declare const WebAssembly: {
  validate(bytes: Uint8Array): boolean;
  Memory: new (pages: { initial: number; maximum: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { run: Compiled } };
};

const PAGE_BYTES = 65_536;
const MAX_MODULES = 64;

/** By the spec that each was generated from, for all the parsers of a process. */
const modules = new Map<string, object>();

/** Remembered, since V8 collects all garbage several times before it refuses memory. */
let isUnavailable = false;

/** A WebAssembly memory of a fixed size, and the functions that run on it. */
export class Runtime {
  readonly bytes: Buffer;
  /** The same, without the checks that make a `Buffer`'s methods slow. */
  readonly uint8: Uint8Array;
  readonly int32: Int32Array;
  readonly int64: BigInt64Array;
  readonly float64: Float64Array;
  readonly #memory: Memory;
  readonly #functions = new WeakMap<object, Compiled>();

  private constructor(memory: Memory) {
    this.#memory = memory;
    this.bytes = Buffer.from(memory.buffer);
    this.uint8 = new Uint8Array(memory.buffer);
    this.int32 = new Int32Array(memory.buffer);
    this.int64 = new BigInt64Array(memory.buffer);
    this.float64 = new Float64Array(memory.buffer);
  }

  /** Gives `undefined` where there is no WebAssembly, no SIMD, or too little address space. */
  static create(bytes: number): Runtime | undefined {
    if (isUnavailable || typeof WebAssembly === 'undefined') return undefined;
    if (!WebAssembly.validate(encodeModule([], v128.anyTrue(v128.load(0))))) return undefined;
    const pages = Math.ceil(bytes / PAGE_BYTES);
    try {
      return new Runtime(new WebAssembly.Memory({ initial: pages, maximum: pages }));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      isUnavailable = true;
      return undefined;
    }
  }

  /** Generates and compiles a function, unless that was done for an equal spec. */
  compile<Spec>(generate: (spec: Spec) => Uint8Array, spec: Spec): Compiled {
    const key = JSON.stringify(spec);
    let module = modules.get(key);
    if (!module) {
      if (modules.size === MAX_MODULES) modules.clear();
      modules.set(key, (module = new WebAssembly.Module(generate(spec))));
    }
    if (!this.#functions.has(module)) {
      const { exports } = new WebAssembly.Instance(module, { host: { memory: this.#memory } });
      this.#functions.set(module, exports.run);
    }
    return this.#functions.get(module)!;
  }
}
