import type { Transform } from 'node:stream';
import {
  COMMA_SEPARATED,
  type ColumnDecoder,
  type CsvParser,
  type Dialect,
} from '@ledgerfold/core';
import { parseRows } from '@ledgerfold/line-stitcher';
import { indexBare } from './bare-index.js';
import { BufferColumns } from './buffer-columns.js';
import { indexFields, type FieldIndex, type BlockIndex } from '@ledgerfold/field-scanner';
import { IndexedRows } from '@ledgerfold/field-scanner';
import { ScratchBuffers } from './scratch-buffers.js';

class BufferRows extends IndexedRows {
  readonly #index: BlockIndex;
  readonly #scratch: ScratchBuffers;

  constructor(bytes: Buffer, dialect: Dialect, firstLine: number, scratch: ScratchBuffers) {
    const index = indexBare(bytes, dialect) ?? indexFields(bytes, dialect);
    super(bytes, dialect, firstLine, { rows: index.firstFields.length - 1, lines: index.lines });
    this.#index = index;
    this.#scratch = scratch;
  }

  columns(width: number): ColumnDecoder {
    return new BufferColumns(this.bytes, this.#index, width, this.#scratch);
  }

  protected index(): FieldIndex {
    return this.#index;
  }
}

export interface BufferParser extends CsvParser {
  parse(records: Buffer, firstLine: number): [IndexedRows];
}

/** Creates a faster equivalent of the reference parser, which also decodes simple columns. */
export function createBufferParser(dialect: Dialect = COMMA_SEPARATED): BufferParser {
  const scratch = new ScratchBuffers(dialect);
  return {
    dialect,
    parse: (records, firstLine) => [new BufferRows(records, dialect, firstLine, scratch)],
  };
}

/** A stream stage: byte chunks in, `RowBatch`es out. */
export function parseBuffer(dialect?: Dialect): Transform {
  return parseRows(createBufferParser(dialect));
}
