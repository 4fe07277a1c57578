import type { Dialect, RowBatch } from '@ledgerfold/core';
import { indexFields, type FieldIndex } from './field-index.js';
import { ScannedRows, type RecordFields } from './scanned-rows.js';

/** A batch that has an index of all its fields. */
export abstract class IndexedRows extends ScannedRows {
  protected abstract index(): FieldIndex;

  protected multiline(): Iterable<number> {
    return this.index().multiline ?? Array<undefined>(this.length).keys();
  }

  protected recordFields(row: number): RecordFields {
    const { origin, separators, firstFields } = this.index();
    return { origin, separators, first: firstFields[row]!, last: firstFields[row + 1]! };
  }
}

class ReferenceRows extends IndexedRows {
  readonly #index: FieldIndex;

  constructor(bytes: Buffer, dialect: Dialect, firstLine: number) {
    const index = indexFields(bytes, dialect);
    super(bytes, dialect, firstLine, { rows: index.firstFields.length - 1, lines: index.lines });
    this.#index = index;
  }

  protected index(): FieldIndex {
    return this.#index;
  }
}

/** Creates the reference parser, which defines the correct result for all other parsers. */
export function createReferenceParser(dialect: Dialect): {
  readonly dialect: Dialect;
  parse(records: Buffer, firstLine: number): [RowBatch];
} {
  return {
    dialect,
    parse: (records, firstLine) => [new ReferenceRows(records, dialect, firstLine)],
  };
}
