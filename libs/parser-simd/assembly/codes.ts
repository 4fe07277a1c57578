import { decline, isDeclined } from './declined';
import { Entry, LONGEST_SPELLING, lookUp, mix, slotOf, tableOf } from './dictionary';
import { rowCount } from './indexer';
import { CODES, ROW_CAPACITY } from './memory';
import { chooseRaw, endOf, spanOf, spanStride, startOf } from './spans';
import { loadFirst } from './vectors';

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

/** Goes on from `row` while each spelling is short and in its first slot. Gives the row it stops at. */
function copyKnown(table: usize, codes: usize, row: u32): u32 {
  const stride = spanStride;
  const end = codes + rowCount * 4;
  let out = codes + row * 4;
  for (let span = spanOf(row); out < end; out += 4, span += stride) {
    const before = load<usize>(span);
    const spelling = loadFirst(before + 1, endOf(span) - before);
    const low = u64(i64x2.extract_lane(spelling, 0));
    const high = u64(i64x2.extract_lane(spelling, 1));
    const entry = changetype<Entry>(table + slotOf(mix(low, high)));
    const code = entry.shortCode;
    if (((entry.low ^ low) | (entry.high ^ high)) !== 0) break;
    if (code === 0) break;
    store<i32>(out, code);
  }
  return u32(out - codes) / 4;
}
