import type { Transform } from 'node:stream';
import { COMMA_SEPARATED, type CsvParser, type Dialect, type KernelPlan } from '@ledgerfold/core';
import { parseRows } from '@ledgerfold/line-stitcher';
import { createBufferParser } from '@ledgerfold/parser-buffer';
import { Kernel } from './kernel.js';
import { MEMORY_BYTES } from './memory-map.js';
import { Scanner } from './scan/scanner.js';
import { SimdRows, type Engine } from './simd-rows.js';
import { Runtime } from './wasm/runtime.js';

export interface SimdOptions {
  /** Nothing is compiled for the first so many bytes, which are read sooner without. */
  readonly compileAfter?: number;
}

const USUAL_COMPILE_AFTER = 64 * 1024;

/** Blocks this many times smaller than that, such as seams and tiny files, never count. */
const NEGLIGIBLE_SHARE = 64;

const NO_WEBASSEMBLY = 'WebAssembly is not available here, so the slower buffer parser is used';

/**
 * The tuned parser. It leaves to the buffer parser what is too small to be worth compiling for, a
 * record that is larger than a block, and a last one with no line break.
 */
export function createSimdParser(
  dialect: Dialect = COMMA_SEPARATED,
  { compileAfter = USUAL_COMPILE_AFTER }: SimdOptions = {},
): CsvParser {
  const plain = createBufferParser(dialect);
  const runtime = Runtime.create(MEMORY_BYTES);
  if (!runtime) return { ...plain, note: NO_WEBASSEMBLY };

  const kernels = new WeakMap<KernelPlan, Kernel | undefined>();
  let active: Kernel | undefined;
  const engine: Engine = {
    dialect,
    scanner: new Scanner(runtime, dialect),
    parsePlainly: (records) => plain.parse(records, 1)[0],
    runKernel(plan, rows) {
      if (!kernels.has(plan)) {
        kernels.set(plan, Kernel.supports(plan, dialect) ? new Kernel(runtime, plan, dialect) : undefined);
      }
      const kernel = kernels.get(plan);
      if (kernel !== active) active?.release();
      return (active = kernel)?.run(rows);
    },
  };

  let bytesSeen = 0;
  return {
    dialect,
    input: engine.scanner.input,
    parse(records, firstLine) {
      const counts = records.length * NEGLIGIBLE_SHARE >= compileAfter;
      const isWorthwhile = counts && (bytesSeen += records.length) >= compileAfter;
      const block = isWorthwhile ? engine.scanner.scan(records) : undefined;
      return block ? [new SimdRows(engine, block, firstLine)] : plain.parse(records, firstLine);
    },
  };
}

/** A stream stage: byte chunks in, `RowBatch`es out. */
export function parseSimd(dialect?: Dialect, options?: SimdOptions): Transform {
  return parseRows(createSimdParser(dialect, options));
}
