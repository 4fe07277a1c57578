import type { Transform } from 'node:stream';
import {
  COMMA_SEPARATED,
  type ColumnDecoder,
  type CsvParser,
  type Dialect,
  type Encoder,
} from '@ledgerfold/core';
import { parseRows } from '@ledgerfold/line-stitcher';
import { BufferColumns } from './buffer-columns.js';
import { CodeCache } from './code-cache.js';
import { indexFields, type FieldIndex, type Survey } from './field-index.js';
import { IndexedRows } from './indexed-rows.js';

type CacheLookup = (encode: Encoder) => CodeCache;

class BufferRows extends IndexedRows {
  readonly #index: Survey;
  readonly #cacheFor: CacheLookup;

  constructor(bytes: Buffer, dialect: Dialect, firstLine: number, cacheFor: CacheLookup) {
    const index = indexFields(bytes, dialect);
    super(bytes, dialect, firstLine, { rows: index.firstFields.length - 1, lines: index.lines });
    this.#index = index;
    this.#cacheFor = cacheFor;
  }

  columns(width: number): ColumnDecoder {
    return new BufferColumns(this.bytes, this.#index, width, this.#cacheFor);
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
  const caches = new WeakMap<Encoder, CodeCache>();
  const cacheFor: CacheLookup = (encode) => {
    if (!caches.has(encode)) caches.set(encode, new CodeCache(encode, dialect));
    return caches.get(encode)!;
  };
  return {
    dialect,
    parse: (records, firstLine) => [new BufferRows(records, dialect, firstLine, cacheFor)],
  };
}

/** A stream stage: byte chunks in, `RowBatch`es out. */
export function parseBuffer(dialect?: Dialect): Transform {
  return parseRows(createBufferParser(dialect));
}
