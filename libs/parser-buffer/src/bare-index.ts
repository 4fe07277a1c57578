import { BYTE, type Dialect } from '@ledgerfold/core';
import { BLOCK_BYTES } from '@ledgerfold/line-stitcher';
import type { BlockIndex } from '@ledgerfold/field-scanner';
import { wordsOf } from './words.js';

const { lf: LF, cr: CR, quote: QUOTE } = BYTE;

/** Times a byte, it gives a word of four such bytes. */
const EACH_BYTE = 0x01010101;

const scratch = new Int32Array(BLOCK_BYTES + 2);

/**
 * What `indexFields` gives, several times as fast, for a block of rows of one width with nothing in
 * it but fields, delimiters and LFs. For any other, `undefined`.
 */
export function indexBare(bytes: Buffer, { delimiter, padded }: Dialect): BlockIndex | undefined {
  if (padded || bytes.length < 4 || bytes.length > BLOCK_BYTES || bytes.at(-1) !== LF)
    return undefined;
  if (bytes.includes(QUOTE) || bytes.includes(CR)) return undefined;
  const words = wordsOf(bytes);
  const { fields, lines } = listSeparators(words, delimiter.charCodeAt(0), scratch);
  const width = fields / lines;
  // A width of 1 could be blank lines.
  if (width === 1 || !Number.isInteger(width)) return undefined;
  const firstFields = new Int32Array(lines + 1);
  if (!listRows(words, scratch, width, firstFields)) return undefined;
  const separators = scratch.slice(0, fields + 1);
  return { origin: 0, separators, firstFields, lines, bareWidth: width, irregular: [] };
}

/** It starts a word at each field, so that fields of a like length take the same branches. */
function listSeparators(
  words: DataView,
  delimiter: number,
  separators: Int32Array,
): { fields: number; lines: number } {
  const delimiters = Math.imul(delimiter, EACH_BYTE);
  const lineFeeds = Math.imul(LF, EACH_BYTE);
  const lastWord = words.byteLength - 4;
  let fields = 0;
  let lines = 0;
  separators[0] = -1;
  for (let at = 0; at < lastWord + 4;) {
    const word =
      at <= lastWord
        ? words.getInt32(at, true)
        : words.getInt32(lastWord, true) >> (8 * (at - lastWord));
    const lineEnds = zeroBytes(word ^ lineFeeds);
    const found = zeroBytes(word ^ delimiters) | lineEnds;
    if (found === 0) {
      at += 4;
      continue;
    }
    const bit = 31 - Math.clz32(found & -found);
    at += bit >> 3;
    separators[++fields] = at++;
    lines += (lineEnds >> bit) & 1;
  }
  return { fields, lines };
}

/** Whether each row of that width ends with an LF. */
function listRows(
  words: DataView,
  separators: Int32Array,
  width: number,
  firstFields: Int32Array,
): boolean {
  for (let row = 1; row < firstFields.length; row++) {
    firstFields[row] = row * width;
    if (words.getUint8(separators[row * width]!) !== LF) return false;
  }
  return true;
}

/** Its lowest set bit lies in the first byte of `word` that is 0. */
function zeroBytes(word: number): number {
  return (word - 0x01010101) & ~word & 0x80808080;
}
