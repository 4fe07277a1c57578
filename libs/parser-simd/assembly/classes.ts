/* In a mask, bit `i` stands for byte `i` of a group of 64. A carry comes from the group before. */
import { CR, LF, QUOTE } from './bytes';
import { CLASS_BITS } from './memory';
import { matches, pinned } from './vectors';

@unmanaged
export class Classes {
  delimiters: u64;
  lfs: u64;
  crs: u64;
  /** First its quotes; `markQuoted` then puts here what lies within them. */
  quotes: u64;
}

/** @inline */
export function classesAt(position: usize): Classes {
  return changetype<Classes>(CLASS_BITS + position / 2);
}

export function markClasses(block: usize, length: usize, delimiter: u8): void {
  const delimiters = pinned(i8x16.splat(delimiter));
  const lfs = pinned(i8x16.splat(LF));
  const crs = pinned(i8x16.splat(CR));
  const quotes = pinned(i8x16.splat(QUOTE));
  for (let text = block, bits = CLASS_BITS; text < block + length; text += 64, bits += 32) {
    markQuarter(text, bits, 0, delimiters, lfs, crs, quotes);
    markQuarter(text, bits, 1, delimiters, lfs, crs, quotes);
    markQuarter(text, bits, 2, delimiters, lfs, crs, quotes);
    markQuarter(text, bits, 3, delimiters, lfs, crs, quotes);
  }
}

/** @inline */
function markQuarter(
  group: usize,
  bits: usize,
  quarter: usize,
  delimiters: v128,
  lfs: v128,
  crs: v128,
  quotes: v128,
): void {
  const text = v128.load(group + quarter * 16);
  store<u16>(bits + quarter * 2, matches(text, delimiters), offsetof<Classes>('delimiters'));
  store<u16>(bits + quarter * 2, matches(text, lfs), offsetof<Classes>('lfs'));
  store<u16>(bits + quarter * 2, matches(text, crs), offsetof<Classes>('crs'));
  store<u16>(bits + quarter * 2, matches(text, quotes), offsetof<Classes>('quotes'));
}
