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
import { indexFields, type FieldIndex, type Survey } from './field-index.js';
import { IndexedRows } from './indexed-rows.js';
import { Workbench } from './workbench.js';

class BufferRows extends IndexedRows {
  readonly #index: Survey;
  readonly #bench: Workbench;

  constructor(bytes: Buffer, dialect: Dialect, firstLine: number, bench: Workbench) {
    const index = indexBare(bytes, dialect) ?? indexFields(bytes, dialect);
    super(bytes, dialect, firstLine, { rows: index.firstFields.length - 1, lines: index.lines });
    this.#index = index;
    this.#bench = bench;
  }

  columns(width: number): ColumnDecoder {
    return new BufferColumns(this.bytes, this.#index, width, this.#bench);
  }

  protected index(): FieldIndex {
    return this.#index;
  }
}

export interface BufferParser extends CsvParser {
  parse(records: Buffer, firstLine: number): [IndexedRows];
}

/** The reference parser: what it reads is, by definition, what a file holds. */
export function createBufferParser(dialect: Dialect = COMMA_SEPARATED): BufferParser {
  const bench = new Workbench(dialect);
  return {
    dialect,
    parse: (records, firstLine) => [new BufferRows(records, dialect, firstLine, bench)],
  };
}

/** A stream stage: byte chunks in, `RowBatch`es out. */
export function parseBuffer(dialect?: Dialect): Transform {
  return parseRows(createBufferParser(dialect));
}
