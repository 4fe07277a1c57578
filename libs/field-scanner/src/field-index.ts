import { BYTE, LIMITS, type Dialect } from '@ledgerfold/core';
import { countLines } from '@ledgerfold/line-stitcher';

const { lf: LF, cr: CR, space: SPACE, quote: QUOTE } = BYTE;

/** The positions of a block's fields. */
export interface FieldIndex {
  /** The position of the block's first byte. */
  readonly origin: number;
  /**
   * The position before the block, and then the one after each field: field `k` lies between
   * entries `k` and `k + 1`. The span of a record's first field may begin with line breaks.
   */
  readonly separators: Int32Array;
  /** The index of each record's first field, followed by the total number of fields. */
  readonly firstFields: Int32Array;
  /** The records with a line break within quotes, in rising order, if they are known. */
  readonly multiline?: readonly number[];
}

export interface BlockIndex extends FieldIndex {
  readonly lines: number;
  /** The width of every record, if only the fields' own text lies between the separators. */
  readonly bareWidth: number | undefined;
  /** The records in which something follows a closing quote, in rising order. */
  readonly irregular: readonly number[];
}

/** Finds the fields byte by byte. This is the simple reference implementation. */
export function indexFields(bytes: Buffer, dialect: Dialect): BlockIndex {
  const delimiter = dialect.delimiter.charCodeAt(0);
  const separators = [-1];
  const firstFields = [0];
  const irregular: number[] = [];
  const multiline: number[] = [];
  let lines = 0;

  for (let at = 0; ;) {
    const lineBreaks = at;
    at = skipLineBreaks(bytes, at);
    lines += countLines(bytes, lineBreaks, at);
    if (at === bytes.length) break;

    const linesBefore = lines;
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
      // One field over the limit is enough to reject the record, so the rest are merged into it.
      if (fields > LIMITS.columns) separators.pop();
      separators.push(at);
      if (at === bytes.length || bytes[at] !== delimiter) break;
    }
    if (!isRegular) irregular.push(firstFields.length - 1);
    if (lines > linesBefore) multiline.push(firstFields.length - 1);
    firstFields.push(separators.length - 1);
  }
  return {
    origin: 0,
    separators: new Int32Array(separators),
    firstFields: new Int32Array(firstFields),
    lines,
    bareWidth: undefined,
    irregular,
    multiline,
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

/** Returns `bytes.length` if the quote never closes. */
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
