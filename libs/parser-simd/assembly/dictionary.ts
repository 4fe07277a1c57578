/*
 * A hash table from a field's bytes to the code that the host gave its text. It is only a cache:
 * when it is half full, it starts again.
 *
 * A spelling is a field together with the separator after it, which marks its length. So a short
 * one is a single vector, and one comparison finds it.
 */
import { DICTIONARIES } from './memory';
import { loadFirst } from './vectors';

/** Asks the host for the code of the field between two addresses. */
declare function encode(dictionary: usize, start: usize, end: usize): i32;

export const GOLDEN_RATIO: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
const SLOT_BITS = 16;
const ENTRY_BYTES: usize = 32;
const SLOTS_BYTES: usize = ENTRY_BYTES << SLOT_BITS;
/** With empty entries at its end, so that every slot has one after it. */
const TABLE_BYTES: usize = SLOTS_BYTES + 2 * ENTRY_BYTES;
const MOST_ENTRIES: u32 = 1 << (SLOT_BITS - 1);
const USAGE_BYTES: usize = 64;
const COPIES_BYTES: usize = 4 * 1024 * 1024 - USAGE_BYTES - TABLE_BYTES;
export const LONGEST_SPELLING: usize = 320;

@unmanaged
export class Entry {
  /** The key: the spelling, if it fits here and its code is not 0. */
  low: u64;
  high: u64;
  code: i32;
  /** 0 in a free slot. */
  length: usize;
  copy: usize;
}

/** Lies before its table, which lies before the copies of its spellings. */
@unmanaged
class Usage {
  entries: u32;
  copiedBytes: usize;
}

/** @inline */
export function tableOf(dictionary: usize): usize {
  return DICTIONARIES + dictionary * (USAGE_BYTES + TABLE_BYTES + COPIES_BYTES) + USAGE_BYTES;
}

/** @inline */
export function entryAfter(entry: Entry): Entry {
  return changetype<Entry>(changetype<usize>(entry) + ENTRY_BYTES);
}

export function clearDictionary(dictionary: usize): void {
  const usage = tableOf(dictionary) - USAGE_BYTES;
  if (changetype<Usage>(usage).entries > 0) memory.fill(usage, 0, USAGE_BYTES + TABLE_BYTES);
  // The key 0 leads to the first two slots, where it must not pass for known.
  const first = changetype<Entry>(tableOf(dictionary));
  first.low = entryAfter(first).low = 1;
}

/** @inline */
export function mix(low: u64, high: u64, multiplier: u64): u64 {
  return (low + rotl<u64>(high, 27)) * multiplier;
}

/** The offset of the first entry to try. @inline */
export function slotOf(hash: u64): usize {
  return usize(hash >> (64 - SLOT_BITS)) * ENTRY_BYTES;
}

export function lookUp(dictionary: usize, start: usize, length: usize): i32 {
  const table = tableOf(dictionary);
  let hash: u64 = 0;
  for (let at: usize = 0; at < length; at += 16) {
    const bytes = loadFirst(start + at, length - at);
    hash = mix(
      rotl<u64>(hash, 32) ^ i64x2.extract_lane(bytes, 0),
      i64x2.extract_lane(bytes, 1),
      GOLDEN_RATIO,
    );
  }
  let slot = slotOf(hash);
  let entry = changetype<Entry>(table + slot);
  while (entry.length !== 0) {
    if (entry.length === length && areEqual(entry.copy, start, length)) return entry.code;
    slot = (slot + ENTRY_BYTES) % SLOTS_BYTES;
    entry = changetype<Entry>(table + slot);
  }
  return learn(dictionary, entry, start, length);
}

function learn(dictionary: usize, entry: Entry, start: usize, length: usize): i32 {
  const code = encode(dictionary, start, start + length - 1);
  const table = tableOf(dictionary);
  const usage = changetype<Usage>(table - USAGE_BYTES);
  if (usage.entries === MOST_ENTRIES || usage.copiedBytes + length + 16 > COPIES_BYTES) {
    clearDictionary(dictionary);
    return code;
  }
  if (length <= 16 && code !== 0) v128.store(changetype<usize>(entry), loadFirst(start, length));
  entry.code = code;
  entry.length = length;
  entry.copy = table + TABLE_BYTES + usage.copiedBytes;
  memory.copy(entry.copy, start, length);
  usage.entries++;
  usage.copiedBytes += length;
  return code;
}

/** @inline */
function areEqual(a: usize, b: usize, length: usize): bool {
  for (let at: usize = 0; at < length; at += 16) {
    if (v128.any_true(v128.xor(loadFirst(a + at, length - at), loadFirst(b + at, length - at))))
      return false;
  }
  return true;
}
