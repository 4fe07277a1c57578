import type { Dialect } from '@ledgerfold/core';
import { BLOCK_BYTES } from '@ledgerfold/line-stitcher';
import type { Newline } from './csv-library.js';

const FIRST_VISIBLE = 0x21;
const LAST_VISIBLE = 0x7e;

/**
 * Recognises the records on which all libraries agree: one line of RFC 4180 each, that does not
 * begin with white space. They go to a library untouched.
 */
export class PlainRecords {
  readonly #padded: boolean;
  readonly #patterns: Record<Newline, RegExp>;

  constructor({ delimiter, padded = false }: Dialect) {
    const separator = `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, '0')}`;
    const field = `(?:"[^"\\r\\n]*(?:""[^"\\r\\n]*)*"|[^"\\r\\n${separator}]*)`;
    const record = `(?![^\\S${separator}])${field}(?:${separator}${field})*`;
    this.#padded = padded;
    this.#patterns = {
      '\n': new RegExp(`${record}\n`, 'y'),
      '\r\n': new RegExp(`${record}\r\n`, 'y'),
    };
  }

  /** Counts the records in `text`. Returns 0 unless all are plain and end with `newline`. */
  count(text: string, newline: Newline): number {
    // A longer text could exhaust the pattern's stack, or hold millions of columns.
    if (this.#padded || text.length > BLOCK_BYTES) return 0;
    return countUnquotedLines(text, newline) || countMatches(text, this.#patterns[newline]);
  }
}

/** Counts lines without a pattern, if `text` has no quotes and each begins with visible ASCII. */
function countUnquotedLines(text: string, newline: Newline): number {
  const isCrlf = newline === '\r\n';
  if (text.includes('"') || (!isCrlf && text.includes('\r'))) return 0;
  let lines = 0;
  for (let start = 0; start < text.length; lines++) {
    const first = text.charCodeAt(start);
    const lineFeed = text.indexOf('\n', start);
    if (first < FIRST_VISIBLE || first > LAST_VISIBLE || lineFeed < 0) return 0;
    if (isCrlf && text.indexOf('\r', start) !== lineFeed - 1) return 0;
    start = lineFeed + 1;
  }
  return lines;
}

function countMatches(text: string, sticky: RegExp): number {
  let matches = 0;
  for (sticky.lastIndex = 0; sticky.lastIndex < text.length; matches++) {
    if (!sticky.test(text)) return 0;
  }
  return matches;
}
