import { SPACE } from './bytes';
import { classesAt } from './classes';
import { matches64 } from './vectors';

/** Of the block that was last marked. */
export let hasQuote = false;

/** Finds what lies within quotes. False if one never closes, or text follows one that does. */
export function markQuoted(block: usize, length: usize, padded: bool): bool {
  let startCarry: u64 = 1;
  let quotedCarry: u64 = 0;
  let closingCarry: u64 = 0;
  hasQuote = false;

  for (let at: usize = 0; at < length; at += 64) {
    const classes = classesAt(at);
    let quotes = classes.quotes;
    const separators = classes.delimiters | classes.lfs | classes.crs;
    if ((quotes | closingCarry | u64(padded)) === 0) {
      classes.quotes = quotedCarry;
      startCarry = separators >> 63;
      continue;
    }
    hasQuote = true;
    let fieldStarts = (separators << 1) | startCarry;
    startCarry = separators >> 63;
    if (padded) {
      // Adding a bit to a run of spaces ripples to the byte after them, or on to the next group.
      const spaces = matches64(block + at, i8x16.splat(SPACE));
      const rippled = spaces + (fieldStarts & spaces);
      fieldStarts |= rippled & ~spaces;
      startCarry |= u64(rippled < spaces);
    }

    // A stray quote would open a field that is none. Drop them in order: each flips all after it.
    let quoted = prefixXor(quotes) ^ quotedCarry;
    let afterClosing = ((quotes & ~quoted) << 1) | closingCarry;
    let strays = quotes & quoted & ~(fieldStarts | afterClosing);
    while (strays !== 0) {
      const first = strays & -strays;
      quotes ^= first;
      quoted ^= -first;
      afterClosing = ((quotes & ~quoted) << 1) | closingCarry;
      strays = quotes & quoted & ~(fieldStarts | afterClosing);
    }
    if ((afterClosing & ~(separators | quotes)) !== 0) return false;
    closingCarry = (quotes & ~quoted) >> 63;
    quotedCarry = u64(i64(quoted) >> 63);
    classes.quotes = quoted;
  }
  return quotedCarry === 0;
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
