import { LedgerfoldError, LIMITS, type Dialect, type RowBatch } from '@ledgerfold/core';
import { countLines } from '@ledgerfold/line-stitcher';
import { skipLineBreaks, type FieldIndex } from './field-index.js';
import { fieldText } from './field-text.js';

export interface BlockSize {
  readonly rows: number;
  readonly lines: number;
}

/** A batch that makes strings only of the rows that are asked for. */
export abstract class IndexedRows implements RowBatch {
  readonly length: number;
  readonly nextLine: number;
  protected readonly bytes: Buffer;
  protected readonly dialect: Dialect;
  readonly #firstLine: number;
  /** The last place located, from which the next is counted. */
  #located = { position: 0, lines: 0 };

  constructor(bytes: Buffer, dialect: Dialect, firstLine: number, size: BlockSize) {
    this.bytes = bytes;
    this.dialect = dialect;
    this.#firstLine = firstLine;
    this.length = size.rows;
    this.nextLine = firstLine + size.lines;
  }

  protected abstract index(): FieldIndex;

  row(row: number): string[] {
    const { origin, separators, firstFields } = this.index();
    const first = firstFields[row]!;
    const end = firstFields[row + 1]!;
    if (end - first > LIMITS.columns) {
      throw new LedgerfoldError({
        code: 'LIMIT_COLUMNS',
        reason: `this record has more than the limit of ${LIMITS.columns} columns`,
        remedy: 'Look for missing line breaks.',
        ...this.locate(row),
      });
    }
    const fields: string[] = [];
    for (let field = first; field < end; field++) {
      const start = separators[field]! + 1 - origin;
      const text = fieldText(this.bytes, start, separators[field + 1]! - origin, this.dialect);
      if (text === undefined) {
        throw new LedgerfoldError({
          code: 'ROW_TEXT_AFTER_QUOTE',
          reason: `field ${fields.length + 1} goes on after its closing quote`,
          remedy: 'Put the whole field in quotes, and write each quote within it twice.',
          ...this.locate(row),
        });
      }
      fields.push(text);
    }
    return fields;
  }

  locate(row: number): { line: number; text: string } {
    const { origin, separators, firstFields } = this.index();
    const position = skipLineBreaks(this.bytes, separators[firstFields[row]!]! + 1 - origin);
    const from = position < this.#located.position ? { position: 0, lines: 0 } : this.#located;
    const lines = from.lines + countLines(this.bytes, from.position, position);
    this.#located = { position, lines };
    const text = this.bytes.toString('utf8', position, separators[firstFields[row + 1]!]! - origin);
    return { line: this.#firstLine + lines, text };
  }
}
