import type { Transform } from 'node:stream';
import {
  COMMA_SEPARATED,
  type ColumnDecoder,
  type CsvParser,
  type Dialect,
} from '@ledgerfold/core';
import { parseRows } from '@ledgerfold/line-stitcher';
import {
  createBufferParser,
  IndexedRows,
  type BlockSize,
  type FieldIndex,
} from '@ledgerfold/parser-buffer';
import { Kernel } from './kernel.js';

class SimdRows extends IndexedRows {
  readonly #kernel: Kernel;
  #block: BlockSize;

  constructor(
    bytes: Buffer,
    dialect: Dialect,
    firstLine: number,
    kernel: Kernel,
    block: BlockSize,
  ) {
    super(bytes, dialect, firstLine, block);
    this.#kernel = kernel;
    this.#block = block;
  }

  columns(width: number): ColumnDecoder {
    return this.#loadedKernel().columns.begin(this.length, width);
  }

  protected index(): FieldIndex {
    return this.#loadedKernel().fieldIndex();
  }

  /** A batch that waited in a stream's queue finds that the kernel has moved on. */
  #loadedKernel(): Kernel {
    if (!this.#kernel.holds(this.#block)) this.#block = this.#kernel.load(this.bytes)!;
    return this.#kernel;
  }
}

/**
 * The tuned parser. It leaves rare blocks to the reference parser: a record that is larger than a
 * block, a last one with no line break, text after a closing quote, or a million bytes of tiny rows.
 */
export function createSimdParser(dialect: Dialect = COMMA_SEPARATED): CsvParser {
  const kernel = new Kernel(dialect);
  const reference = createBufferParser(dialect);
  return {
    dialect,
    input: kernel.input,
    parse(records, firstLine) {
      const block = kernel.load(records);
      if (!block) return reference.parse(records, firstLine);
      return [new SimdRows(records, dialect, firstLine, kernel, block)];
    },
  };
}

/** A stream stage: byte chunks in, `RowBatch`es out. */
export function parseSimd(dialect?: Dialect): Transform {
  return parseRows(createSimdParser(dialect));
}
