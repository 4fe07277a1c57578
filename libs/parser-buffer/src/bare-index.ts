import { BYTE, type Dialect } from '@ledgerfold/core';
import { BLOCK_BYTES } from '@ledgerfold/line-stitcher';
import type { BlockIndex } from '@ledgerfold/field-scanner';
import { wordsOf } from './words.js';

const { lf: LF, cr: CR, quote: QUOTE } = BYTE;

/** Multiplying a byte by this repeats it in all four bytes of a word. */
const EACH_BYTE = 0x01010101;

const scratch = new Int32Array(BLOCK_BYTES + 2);

/**
 * A several times faster `indexFields`, for a block of equal-width rows that contains only fields,
 * delimiters and LFs. Returns `undefined` for any other block.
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

/** Scans by words, realigning at each field so that similar lengths take the same branches. */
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

/** Fills `firstFields`. Returns false unless each row of `width` fields ends with an LF. */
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

/** Returns a mask whose lowest set bit is in the first zero byte of `word`. */
function zeroBytes(word: number): number {
  return (word - 0x01010101) & ~word & 0x80808080;
}
