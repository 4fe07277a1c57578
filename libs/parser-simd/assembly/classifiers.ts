/* Two ways to fill `SEPARATOR_BITS`. Both read whole groups of 64 bytes, so the caller pads the block. */
import { CR } from './bytes';
import { classesAt, markClasses } from './classes';
import { SEPARATOR_BITS } from './memory';
import { hasQuote, markQuoted } from './quotes';
import { pinned } from './vectors';

export let lineFeeds: u32 = 0;
/** Then `lineFeeds` is not the count of lines. */
export let hasLoneCr = false;
export let hasQuoteOrCr = false;

/** Flipping these bits sorts controls and the quote, and nothing else, below `FIRST_ORDINARY`. */
const SORTING_BITS: u8 = 0x82;
const FIRST_ORDINARY: u8 = 0xa1;

/**
 * For a block that is hoped to be bare, with no quote or CR. It marks every delimiter, control and
 * quote, and gives the count of delimiters, from which the caller can tell whether the hope held.
 */
export function classifyBare(block: usize, length: usize, delimiter: u8): u32 {
  const delimiters = pinned(i8x16.splat(delimiter));
  const sortingBits = pinned(i8x16.splat(SORTING_BITS));
  const firstOrdinary = pinned(i8x16.splat(FIRST_ORDINARY));
  let counts = i32x4.splat(0);
  for (let text = block, bits = SEPARATOR_BITS; text < block + length; text += 64, bits += 8) {
    const a = markBare(text, bits, 0, delimiters, sortingBits, firstOrdinary);
    const b = markBare(text, bits, 1, delimiters, sortingBits, firstOrdinary);
    const c = markBare(text, bits, 2, delimiters, sortingBits, firstOrdinary);
    const d = markBare(text, bits, 3, delimiters, sortingBits, firstOrdinary);
    const found = i8x16.add(i8x16.add(a, b), i8x16.add(c, d));
    counts = i32x4.sub(counts, i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_s(found)));
  }
  return (
    i32x4.extract_lane(counts, 0) +
    i32x4.extract_lane(counts, 1) +
    i32x4.extract_lane(counts, 2) +
    i32x4.extract_lane(counts, 3)
  );
}

/** Marks a quarter of a group, and gives -1 in the lane of each delimiter. @inline */
function markBare(
  group: usize,
  bits: usize,
  quarter: usize,
  delimiters: v128,
  sortingBits: v128,
  firstOrdinary: v128,
): v128 {
  const text = v128.load(group + quarter * 16);
  const found = i8x16.eq(text, delimiters);
  const unusual = i8x16.lt_s(v128.xor(text, sortingBits), firstOrdinary);
  store<u16>(bits + quarter * 2, i8x16.bitmask(v128.or(found, unusual)));
  return found;
}

export function confirmBare(rows: u32): void {
  lineFeeds = rows;
  hasLoneCr = false;
}

/**
 * For any block. It marks the delimiters and record ends outside quotes, and gives the count of
 * records, or -1 where anything but a separator follows a closing quote.
 */
export function classifyAny(block: usize, length: usize, delimiter: u8, padded: bool): i32 {
  markClasses(block, length, delimiter);
  if (!markQuoted(block, length, padded)) return -1;
  let rows: u64 = 0;
  let lfCount: u64 = 0;
  let loneCrs: u64 = 0;
  let crCarry: u64 = 0;
  let breakCarry: u64 = 1;

  for (let at: usize = 0; at < length; at += 64) {
    const classes = classesAt(at);
    const anyBreaks = classes.lfs | classes.crs;
    lfCount += popcnt(classes.lfs);
    loneCrs |= ((classes.crs << 1) | crCarry) & ~anyBreaks;
    crCarry = classes.crs >> 63;

    // Only the first of a run ends a record, which takes care of CRLF and of blank lines.
    const unquoted = ~classes.quotes;
    const breaks = anyBreaks & unquoted;
    const recordEnds = breaks & ~((breaks << 1) | breakCarry);
    breakCarry = breaks >> 63;
    rows += popcnt(recordEnds);
    store<u64>(at / 8, (classes.delimiters & unquoted) | recordEnds, SEPARATOR_BITS);
  }
  lineFeeds = u32(lfCount);
  hasLoneCr = (loneCrs | crCarry) !== 0;
  // The last line break speaks for the rest, since this is only a guess about the next block.
  hasQuoteOrCr =
    hasQuote || load<u8>(block + length - 1) === CR || load<u8>(block + length - 2) === CR;
  return i32(rows);
}
