import type { FieldSpans, KernelPlan } from '@ledgerfold/core';
import type { BufferParser } from '@ledgerfold/parser-buffer';
import { Kernel } from './kernel.js';
import { MEMORY_BYTES } from './memory-map.js';
import { Scanner, type ScannedBlock } from './scan/scanner.js';
import { listSpans } from './spans/list-spans.js';
import { Runtime } from './wasm/runtime.js';

/** One parser's WebAssembly memory, with the scanner and the kernels that share it. */
export class Engine {
  readonly plain: BufferParser;
  readonly scanner: Scanner;
  readonly #runtime: Runtime;
  readonly #kernels = new WeakMap<KernelPlan, Kernel>();
  #active: Kernel | undefined;

  private constructor(runtime: Runtime, plain: BufferParser) {
    this.plain = plain;
    this.scanner = new Scanner(runtime, plain.dialect);
    this.#runtime = runtime;
  }

  static create(plain: BufferParser): Engine | undefined {
    const runtime = Runtime.create(MEMORY_BYTES);
    return runtime && new Engine(runtime, plain);
  }

  /** The memory holds the tables of one kernel at a time. */
  kernelFor(plan: KernelPlan): Kernel | undefined {
    const { dialect } = this.plain;
    if (!this.#kernels.has(plan) && Kernel.supports(plan, dialect)) {
      this.#kernels.set(plan, new Kernel(this.#runtime, plan, dialect));
    }
    const kernel = this.#kernels.get(plan);
    this.#activate(kernel);
    return kernel;
  }

  /** The spans of the block that the scanner holds. They take the place of a kernel's output. */
  listSpans(block: ScannedBlock, width: number): FieldSpans | undefined {
    this.#activate(undefined);
    return listSpans(this.#runtime, block, width, this.plain.dialect);
  }

  #activate(kernel: Kernel | undefined): void {
    if (kernel !== this.#active) this.#active?.release();
    this.#active = kernel;
  }
}
