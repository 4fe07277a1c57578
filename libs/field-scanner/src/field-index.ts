import { BYTE, LIMITS, type Dialect } from '@ledgerfold/core';
import { countLines } from '@ledgerfold/line-stitcher';

const { lf: LF, cr: CR, space: SPACE, quote: QUOTE } = BYTE;

/** Where the fields of a block lie. */
export interface FieldIndex {
  /** The position of the block's first byte. */
  readonly origin: number;
  /**
   * The position before the block, and then the one after each field: field `k` lies between
   * entries `k` and `k + 1`. The span of a record's first field may begin with line breaks.
   */
  readonly separators: Int32Array;
  /** The number of each record's first field, and last the count of all fields. */
  readonly firstFields: Int32Array;
}

export interface BlockIndex extends FieldIndex {
  readonly lines: number;
  /** The width of every record, if nothing lies between separators but the fields' own text. */
  readonly bareWidth: number | undefined;
  /** The records in which something follows a closing quote, in rising order. */
  readonly irregular: readonly number[];
}

/** The obvious way to find the fields: one byte after another. */
export function indexFields(bytes: Buffer, dialect: Dialect): BlockIndex {
  const delimiter = dialect.delimiter.charCodeAt(0);
  const separators = [-1];
  const firstFields = [0];
  const irregular: number[] = [];
  let lines = 0;

  for (let at = 0; ;) {
    const lineBreaks = at;
    at = skipLineBreaks(bytes, at);
    lines += countLines(bytes, lineBreaks, at);
    if (at === bytes.length) break;

    let isRegular = true;
    for (let fields = 0; ; fields++, at++) {
      if (dialect.padded) at = skipSpaces(bytes, at);
      if (at < bytes.length && bytes[at] === QUOTE) {
        const closingQuote = findClosingQuote(bytes, at);
        lines += countLines(bytes, at, closingQuote);
        at = findSeparator(bytes, closingQuote, delimiter);
        isRegular &&= at === closingQuote + 1;
      } else {
        at = findSeparator(bytes, at, delimiter);
      }
      // One field past the limit is enough to refuse the record; it swallows the others.
      if (fields > LIMITS.columns) separators.pop();
      separators.push(at);
      if (at === bytes.length || bytes[at] !== delimiter) break;
    }
    if (!isRegular) irregular.push(firstFields.length - 1);
    firstFields.push(separators.length - 1);
  }
  return {
    origin: 0,
    separators: new Int32Array(separators),
    firstFields: new Int32Array(firstFields),
    lines,
    bareWidth: undefined,
    irregular,
  };
}

export function skipLineBreaks(bytes: Buffer, start: number): number {
  let at = start;
  while (at < bytes.length && (bytes[at] === LF || bytes[at] === CR)) at++;
  return at;
}

export function skipSpaces(bytes: Buffer, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] === SPACE) at++;
  return at;
}

/** Gives the end of `bytes` for a quote that never closes. */
export function findClosingQuote(bytes: Buffer, openingQuote: number): number {
  for (let at = openingQuote + 1; at < bytes.length; at++) {
    if (bytes[at] !== QUOTE) continue;
    if (at + 1 === bytes.length || bytes[at + 1] !== QUOTE) return at;
    at++;
  }
  return bytes.length;
}

function findSeparator(bytes: Buffer, start: number, delimiter: number): number {
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === delimiter || byte === LF || byte === CR) return at;
  }
  return bytes.length;
}
