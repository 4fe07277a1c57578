/*
 * Two ways to fill `SEPARATOR_BITS`. Both read whole groups of 64 bytes, so the caller pads the
 * block. In a mask, bit `i` stands for byte `i` of a group, and a carry comes from the group before.
 */
import { CR, LF, QUOTE, SPACE } from './bytes';
import { CLASS_BITS, SEPARATOR_BITS } from './memory';
import { matches, matches64, pinned } from './vectors';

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
  countLineBreaks(length);
  let rows: u32 = 0;
  let startCarry: u64 = 1;
  let breakCarry: u64 = 1;
  let quotedCarry: u64 = 0;
  let closingCarry: u64 = 0;

  for (let at: usize = 0; at < length; at += 64) {
    const classes = classesAt(at);
    const anyBreaks = classes.lfs | classes.crs;
    const anySeparators = classes.delimiters | anyBreaks;
    let fieldStarts = (anySeparators << 1) | startCarry;
    startCarry = anySeparators >> 63;
    if (padded) {
      // Adding a bit to a run of spaces ripples to the byte after them, or on to the next group.
      const spaces = matches64(block + at, i8x16.splat(SPACE));
      const rippled = spaces + (fieldStarts & spaces);
      fieldStarts |= rippled & ~spaces;
      startCarry |= u64(rippled < spaces);
    }

    // A stray quote would open a field that is none. Drop them in order: each flips all after it.
    let quotes = classes.quotes;
    let quoted = prefixXor(quotes) ^ quotedCarry;
    let afterClosing: u64;
    while (true) {
      afterClosing = ((quotes & ~quoted) << 1) | closingCarry;
      const strays = quotes & quoted & ~(fieldStarts | afterClosing);
      if (strays === 0) break;
      const first = strays & -strays;
      quotes ^= first;
      quoted ^= -first;
    }
    if ((afterClosing & ~(anySeparators | quotes)) !== 0) return -1;
    closingCarry = (quotes & ~quoted) >> 63;
    quotedCarry = u64(i64(quoted) >> 63);

    // Only the first of a run ends a record, which takes care of CRLF and of blank lines.
    const breaks = anyBreaks & ~quoted;
    const recordEnds = breaks & ~((breaks << 1) | breakCarry);
    breakCarry = breaks >> 63;
    rows += u32(popcnt(recordEnds));
    store<u64>(at / 8, (classes.delimiters & ~quoted) | recordEnds, SEPARATOR_BITS);
  }
  return quotedCarry === 0 ? rows : -1;
}

@unmanaged
class Classes {
  delimiters: u64;
  lfs: u64;
  crs: u64;
  quotes: u64;
}

/** @inline */
function classesAt(position: usize): Classes {
  return changetype<Classes>(CLASS_BITS + position / 2);
}

function markClasses(block: usize, length: usize, delimiter: u8): void {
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

function countLineBreaks(length: usize): void {
  let lfs: u64 = 0;
  let crCarry: u64 = 0;
  let loneCrs: u64 = 0;
  let quotesOrCrs: u64 = 0;
  for (let at: usize = 0; at < length; at += 64) {
    const classes = classesAt(at);
    const crs = classes.crs;
    lfs += popcnt(classes.lfs);
    loneCrs |= ((crs << 1) | crCarry) & ~(crs | classes.lfs);
    crCarry = crs >> 63;
    quotesOrCrs |= crs | classes.quotes;
  }
  lineFeeds = u32(lfs);
  hasLoneCr = (loneCrs | crCarry) !== 0;
  hasQuoteOrCr = quotesOrCrs !== 0;
}

/** Set from each odd-numbered bit of `bits` up to, and without, the next. @inline */
function prefixXor(bits: u64): u64 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}
