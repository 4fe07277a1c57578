import {
  LedgerfoldError,
  LIMITS,
  type Dialect,
  type FieldSpans,
  type RowBatch,
} from '@ledgerfold/core';
import { countLines, escapeRemedy } from '@ledgerfold/line-stitcher';
import { skipLineBreaks, type FieldIndex } from './field-index.js';
import { fieldText, findSpan } from './field-text.js';

export interface BlockSize {
  readonly rows: number;
  readonly lines: number;
}

/** The separators of one record: entries `first` to `last`, as a `FieldIndex` lists them. */
export interface RecordFields extends Pick<FieldIndex, 'origin' | 'separators'> {
  readonly first: number;
  readonly last: number;
}

/** A batch that decodes a row to strings only on request. */
export abstract class ScannedRows implements RowBatch {
  readonly length: number;
  readonly nextLine: number;
  readonly dialect: Dialect;
  protected readonly bytes: Buffer;
  readonly #firstLine: number;
  /** The last position located, from which line counting resumes. */
  #located = { position: 0, lines: 0 };

  constructor(bytes: Buffer, dialect: Dialect, firstLine: number, size: BlockSize) {
    this.bytes = bytes;
    this.dialect = dialect;
    this.#firstLine = firstLine;
    this.length = size.rows;
    this.nextLine = firstLine + size.lines;
  }

  protected abstract recordFields(row: number): RecordFields;

  /** The rows that may have a line break within quotes, in rising order. */
  protected abstract multiline(): Iterable<number>;

  *multilineRows(leastDelimiters: number): Generator<number> {
    if (this.#isOneLineEach()) return;
    const delimiter = this.dialect.delimiter.charCodeAt(0);
    for (const row of this.multiline()) {
      const { origin, separators, first, last } = this.recordFields(row);
      const [start, end] = [separators[first]! + 1 - origin, separators[last]! - origin];
      if (countByte(this.bytes, delimiter, start, end) >= leastDelimiters) yield row;
    }
  }

  row(row: number): string[] {
    const { origin, separators, first, last } = this.recordFields(row);
    if (last - first > LIMITS.columns) {
      throw new LedgerfoldError({
        code: 'LIMIT_COLUMNS',
        reason: `this record has more than the limit of ${LIMITS.columns} columns`,
        remedy: 'Look for missing line breaks.',
        ...this.locate(row),
      });
    }
    const fields: string[] = [];
    for (let field = first; field < last; field++) {
      const start = separators[field]! + 1 - origin;
      const text = fieldText(this.bytes, start, separators[field + 1]! - origin, this.dialect);
      if (text === undefined) {
        const place = this.locate(row);
        throw new LedgerfoldError({
          code: 'ROW_TEXT_AFTER_QUOTE',
          reason: `field ${fields.length + 1} goes on after its closing quote`,
          remedy:
            escapeRemedy(place.text) ??
            'Put the whole field in quotes, and write each quote within it twice.',
          ...place,
        });
      }
      fields.push(text);
    }
    return fields;
  }

  fieldSpans(width: number): FieldSpans | undefined {
    // Each field takes a byte, so most rows are of another width, and the offsets could be very many.
    if (this.length * width > 2 * this.bytes.length + LIMITS.columns) return undefined;
    const offsets = new Int32Array(2 * this.length * width);
    const declined: number[] = [];
    for (let row = 0; row < this.length; row++) {
      const { origin, separators, first, last } = this.recordFields(row);
      let isRegular = last - first === width;
      for (let field = first, at = 2 * row * width; isRegular && field < last; field++, at += 2) {
        const [start, end] = [separators[field]! + 1 - origin, separators[field + 1]! - origin];
        isRegular = findSpan(this.bytes, start, end, this.dialect, offsets, at);
      }
      if (!isRegular) declined.push(row);
    }
    return { bytes: this.bytes, offsets, declined };
  }

  locate(row: number): { line: number; text: string } {
    const { origin, separators, first, last } = this.recordFields(row);
    const position = skipLineBreaks(this.bytes, separators[first]! + 1 - origin);
    const text = this.bytes.toString('utf8', position, separators[last]! - origin);
    return { line: this.#firstLine + this.#linesBefore(row, position), text };
  }

  #isOneLineEach(): boolean {
    const lastByte = this.bytes.length - 1;
    const endsWithLineBreak = skipLineBreaks(this.bytes, lastByte) > lastByte;
    return endsWithLineBreak && this.nextLine - this.#firstLine === this.length;
  }

  #linesBefore(row: number, position: number): number {
    // If each record is one line, locating a bad row needs no line count.
    if (this.#isOneLineEach()) return row;
    const from = position < this.#located.position ? { position: 0, lines: 0 } : this.#located;
    const lines = from.lines + countLines(this.bytes, from.position, position);
    this.#located = { position, lines };
    return lines;
  }
}

function countByte(bytes: Buffer, byte: number, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (bytes[at] === byte) count++;
  return count;
}
