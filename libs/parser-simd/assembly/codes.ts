import { decline, isDeclined } from './declined';
import {
  Entry,
  entryAfter,
  GOLDEN_RATIO,
  LONGEST_SPELLING,
  lookUp,
  mix,
  slotOf,
  tableOf,
} from './dictionary';
import { rowCount } from './indexer';
import { CODES, ROW_CAPACITY } from './memory';
import {
  chooseRaw,
  endOf,
  SIZE_CLASS_COUNT,
  sizeClassOf,
  spanOf,
  spanStride,
  startOf,
} from './spans';
import { lanesFrom, pinnedWord } from './vectors';

/** By size class, the bytes of a spelling. One of more than 16 gets none, and so the key 0. */
const KEY_MASKS = memory.data(i32(SIZE_CLASS_COUNT * 16), 16);
for (let size: usize = 1; size <= 16; size++) {
  v128.store(size * 16, v128.not(lanesFrom(size)), KEY_MASKS);
}

/** Fills the dictionary's column of `CODES`. Quotes, padding and case are all part of a spelling. */
export function decodeCodes(column: usize, dictionary: usize): void {
  chooseRaw(column);
  const codes = CODES + dictionary * ROW_CAPACITY * 4;
  const table = tableOf(dictionary);
  for (
    let row = copyKnown(table, codes, 0);
    row < rowCount;
    row = copyKnown(table, codes, row + 1)
  ) {
    const start = startOf(spanOf(row));
    const length = endOf(spanOf(row)) + 1 - start;
    const code =
      isDeclined(row) || length > LONGEST_SPELLING ? 0 : lookUp(dictionary, start, length);
    if (code === 0) decline(row);
    store<i32>(codes + row * 4, code);
  }
}

/** Goes on from `row` while each spelling is short and in one of its first two slots. Gives the row it stops at. */
function copyKnown(table: usize, codes: usize, row: u32): u32 {
  const multiplier = pinnedWord(GOLDEN_RATIO);
  const stride = spanStride;
  const lastFour = codes + rowCount * 4 - 16;
  let out = codes + row * 4;
  for (let span = spanOf(row); out <= lastFour; out += 16) {
    if (!copy(span, table, multiplier, out, 0)) return u32(out - codes) / 4;
    if (!copy((span += stride), table, multiplier, out, 1)) return u32(out - codes) / 4 + 1;
    if (!copy((span += stride), table, multiplier, out, 2)) return u32(out - codes) / 4 + 2;
    if (!copy((span += stride), table, multiplier, out, 3)) return u32(out - codes) / 4 + 3;
    span += stride;
  }
  return u32(out - codes) / 4;
}

/** Stores a row's code, if it is found at once. @inline */
function copy(span: usize, table: usize, multiplier: u64, out: usize, lane: usize): bool {
  const before = load<usize>(span);
  const mask = sizeClassOf(span) * 16;
  const low = load<u64>(before, 1) & load<u64>(mask, KEY_MASKS);
  const high = load<u64>(before, 9) & load<u64>(mask, KEY_MASKS + 8);
  let entry = changetype<Entry>(table + slotOf(mix(low, high, multiplier)));
  if (!hasKey(entry, low, high)) {
    entry = entryAfter(entry);
    if (!hasKey(entry, low, high)) return false;
  }
  store<i32>(out + lane * 4, entry.code);
  return true;
}

/** @inline */
function hasKey(entry: Entry, low: u64, high: u64): bool {
  return ((entry.low ^ low) | (entry.high ^ high)) === 0;
}
