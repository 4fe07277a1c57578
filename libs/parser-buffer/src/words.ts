/* V8 spends as long on reading one byte as on four, so the hot loops take a word at a time. */
import { BYTE } from '@ledgerfold/core';

const { lf: LF, cr: CR } = BYTE;

/** Times a byte, it gives a word of four such bytes. */
const EACH_BYTE = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;
const ZEROS = 0x30303030;

/** By a count of bytes from -12 up, the mask that keeps so many of a word. */
const MASKS = Int32Array.from(
  { length: 29 },
  (_, at) => 256 ** Math.min(Math.max(at - 12, 0), 4) - 1,
);

export function wordsOf({ buffer, byteOffset, length }: Buffer): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** The word at `start`, with zeros after its first `length` bytes, of which there may be -12 to 16. */
export function wordAt(words: DataView, start: number, length: number): number {
  return words.getInt32(start, true) & MASKS[length + 12]!;
}

/** The position of the next delimiter, LF or CR, or else `end`. */
export function findSeparator(
  words: DataView,
  start: number,
  end: number,
  delimiter: number,
): number {
  const delimiters = Math.imul(delimiter, EACH_BYTE);
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = words.getInt32(at, true);
    const suspects = bytesBelow(word ^ delimiters, 1) | bytesBelow(word, CR + 1);
    if (suspects === 0) continue;
    at += (31 - Math.clz32(suspects & -suspects)) >> 3;
    break;
  }
  for (; at < end; at++) {
    const byte = words.getUint8(at);
    if (byte === delimiter || byte === LF || byte === CR) break;
  }
  return at;
}

/** The value of four digits, or -1 if the word holds anything else. */
export function fourDigits(word: number): number {
  const digits = word ^ ZEROS;
  if (((digits | (digits + 0x76767676)) & HIGH_BITS) !== 0) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >> 16);
}

/** Its lowest set bit lies in the first byte that is below `limit`. */
function bytesBelow(word: number, limit: number): number {
  return (word - limit * EACH_BYTE) & ~word & HIGH_BITS;
}
