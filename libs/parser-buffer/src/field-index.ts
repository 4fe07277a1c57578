import { BYTE, LIMITS, type Dialect } from '@ledgerfold/core';
import { countLines } from '@ledgerfold/line-stitcher';
import { IntList } from './int-list.js';
import { findSeparator, wordsOf } from './words.js';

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

export interface Survey extends FieldIndex {
  readonly lines: number;
  /** The records in which something follows a closing quote, in rising order. */
  readonly irregular: readonly number[];
}

/* Scratch space, empty between calls. */
const separators = new IntList();
const firstFields = new IntList();

/** The obvious way to find the fields: one after another. */
export function indexFields(bytes: Buffer, dialect: Dialect): Survey {
  const survey = { lines: 0, irregular: [] };
  const delimiter = dialect.delimiter.charCodeAt(0);
  const words = wordsOf(bytes);
  separators.push(-1);
  firstFields.push(0);
  for (let end = 0; ;) {
    const start = skipLineBreaks(bytes, end);
    survey.lines += countLines(bytes, end, start);
    if (start === bytes.length) break;
    end = indexRecord(bytes, words, start, delimiter, dialect.padded === true, survey);
    firstFields.push(separators.length - 1);
  }
  const { lines, irregular } = survey;
  return {
    origin: 0,
    separators: separators.take(),
    firstFields: firstFields.take(),
    lines,
    irregular,
  };
}

/** Lists the separators of the record that begins at `start`, and gives the last of them. */
function indexRecord(
  bytes: Buffer,
  words: DataView,
  start: number,
  delimiter: number,
  isPadded: boolean,
  survey: { lines: number; irregular: number[] },
): number {
  let isRegular = true;
  let at = start;
  for (let fields = 0; ; fields++, at++) {
    if (isPadded) at = skipSpaces(bytes, at);
    if (at < bytes.length && bytes[at] === QUOTE) {
      const closingQuote = findClosingQuote(bytes, at);
      survey.lines += countLines(bytes, at, closingQuote);
      at = findSeparator(words, closingQuote, bytes.length, delimiter);
      isRegular &&= at === closingQuote + 1;
    } else {
      at = findSeparator(words, at, bytes.length, delimiter);
    }
    // One field past the limit is enough to refuse the record; it swallows the others.
    if (fields > LIMITS.columns) separators.length--;
    separators.push(at);
    if (at === bytes.length || bytes[at] !== delimiter) break;
  }
  if (!isRegular) survey.irregular.push(firstFields.length - 1);
  return at;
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
