/* In V8, reading one byte costs as much as reading four, so the hot loops read 32-bit words. */

export function wordsOf({ buffer, byteOffset, length }: Buffer): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** Parses the 0 to 8 digits before `end`. Returns -1 if any byte is not a digit. */
export function digitsBefore(words: DataView, end: number, count: number): number {
  if (count === 0) return 0;
  if (end < 8) return digitByDigit(words, end, count);
  let low = words.getInt32(end - 4, true) ^ 0x30303030;
  let high = 0;
  if (count > 4) high = (words.getInt32(end - 8, true) ^ 0x30303030) & (-1 << (64 - 8 * count));
  else low &= -1 << (32 - 8 * count);
  // Adding 0x76 to a byte that is past 9 sets its high bit.
  if (((high | (high + 0x76767676) | low | (low + 0x76767676)) & 0x80808080) !== 0) return -1;
  // Each multiplication combines neighbours: first digits into pairs, then pairs into fours.
  high = Math.imul((Math.imul(high, 0x0a01) >> 8) & 0x00ff00ff, 0x640001) >> 16;
  low = Math.imul((Math.imul(low, 0x0a01) >> 8) & 0x00ff00ff, 0x640001) >> 16;
  return high * 10_000 + low;
}

function digitByDigit(words: DataView, end: number, count: number): number {
  let value = 0;
  for (let at = end - count; at < end; at++) {
    const digit = words.getUint8(at) ^ 0x30;
    if (digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}
