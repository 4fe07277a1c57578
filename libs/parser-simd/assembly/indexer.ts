import { CR, LF } from './bytes';
import { classifyAny, classifyBare, confirmBare, hasQuoteOrCr } from './classifiers';
import { FIRST_FIELDS, MOST_ROWS, SEPARATOR_BITS, SEPARATORS } from './memory';

/* What is known of the block that was last indexed. */
export let rowCount: u32 = 0;
/** The count of fields that all its records have, or 0 if they differ. */
export let evenWidth: u32 = 0;
/** Nothing lies between its separators but the fields' own text. */
export let isBare = false;
export let isPadded = false;
let fieldCount: u32 = 0;
let blockDelimiter: u8 = 0;

/** No delimiter or control, to fill up the last group of 64 bytes. */
const PADDING: u8 = 0xff;
const AFTER_BLOCK = memory.data(64);

/* By byte, the sets of line ends that it belongs to. */
const LF_ALONE: u32 = 1;
const LF_OR_CR: u32 = 2;
const LINE_ENDS = memory.data(256);
store<u8>(LF, LF_ALONE | LF_OR_CR, LINE_ENDS);
store<u8>(CR, LF_OR_CR, LINE_ENDS);

/**
 * Fills `SEPARATORS` for whole records that end with a line break. Gives their count, or -1 where
 * there are too many, or anything but a separator follows a closing quote.
 */
export function indexBlock(block: usize, length: usize, delimiter: u8, padded: bool): i32 {
  blockDelimiter = delimiter;
  isPadded = padded;
  memory.copy(AFTER_BLOCK, block + length, 64);
  memory.fill(block + length, PADDING, 64);
  // A block is most likely of the same kind as the one before it.
  isBare = !padded && !hasQuoteOrCr && indexBare(block, length);
  const isIndexed = isBare || indexAny(block, length);
  memory.copy(block + length, AFTER_BLOCK, 64);
  return isIndexed && usize(rowCount) <= MOST_ROWS ? rowCount : -1;
}

function indexBare(block: usize, length: usize): bool {
  const delimiters = classifyBare(block, length, blockDelimiter);
  fieldCount = flatten(block, length);
  rowCount = fieldCount - delimiters;
  // With an LF at the end of each row, no mark is left that could be a quote or a CR.
  evenWidth = findEvenWidth(LF_ALONE);
  confirmBare(rowCount);
  // A width of 1 could be blank lines.
  return evenWidth > 1;
}

function indexAny(block: usize, length: usize): bool {
  const rows = classifyAny(block, length, blockDelimiter, isPadded);
  if (rows < 0) return false;
  fieldCount = flatten(block, length);
  rowCount = rows;
  evenWidth = findEvenWidth(LF_OR_CR);
  return true;
}

/** The width at which every row would end with a line end of one set, or 0. */
function findEvenWidth(set: u32): u32 {
  if (rowCount === 0 || fieldCount % rowCount !== 0) return 0;
  const stride = usize(fieldCount / rowCount) * 4;
  const last = usize(fieldCount) * 4;
  let entry = stride;
  for (; entry + 3 * stride <= last; entry += stride) {
    set &= setsAt(entry) & setsAt((entry += stride));
    set &= setsAt((entry += stride)) & setsAt((entry += stride));
  }
  for (; entry <= last; entry += stride) set &= setsAt(entry);
  return set === 0 ? 0 : fieldCount / rowCount;
}

/** @inline */
function setsAt(entry: usize): u32 {
  return load<u8>(load<u8>(load<usize>(entry, SEPARATORS)), LINE_ENDS);
}

/** Fills `FIRST_FIELDS`, which the decoders need only for a block whose records differ in width. */
export function listRecords(): void {
  const delimiter = blockDelimiter;
  const fields = fieldCount;
  let entry = FIRST_FIELDS + 4;
  for (let field: u32 = 1; field <= fields; field++) {
    store<u32>(entry, field);
    entry += usize(load<u8>(load<usize>(field * 4, SEPARATORS)) !== delimiter) * 4;
  }
}

/**
 * Turns `SEPARATOR_BITS` into addresses, and gives their count. It writes ten for each group,
 * needed or not: the next group overwrites the surplus, and a loop that ran once for each bit would
 * be mispredicted most times.
 */
function flatten(block: usize, length: usize): u32 {
  store<usize>(SEPARATORS, block - 1);
  let out = SEPARATORS + 4;
  for (let group = block, word = SEPARATOR_BITS; group < block + length; group += 64, word += 8) {
    const bits = load<u64>(word);
    const count = usize(popcnt(bits));
    let rest = storeFive(out + 20, storeFive(out, bits, group), group);
    if (count > 10) {
      let more = out + 40;
      do {
        rest = storeFive(more, rest, group);
        more += 20;
      } while (rest !== 0);
    }
    out += count * 4;
  }
  return u32(out - SEPARATORS) / 4 - 1;
}

/** Stores the addresses of the lowest five bits, and gives the other bits. @inline */
function storeFive(out: usize, bits: u64, group: usize): u64 {
  store<usize>(out, group + usize(ctz(bits)), 0);
  store<usize>(out, group + usize(ctz((bits &= bits - 1))), 4);
  store<usize>(out, group + usize(ctz((bits &= bits - 1))), 8);
  store<usize>(out, group + usize(ctz((bits &= bits - 1))), 12);
  store<usize>(out, group + usize(ctz((bits &= bits - 1))), 16);
  return bits & (bits - 1);
}
