import { RAMP } from './memory';

memory.fill(RAMP, 0xff, 64);

const PIN = memory.data(16, 16);

/**
 * The same value by way of memory, so that V8 keeps it in a register and does not rebuild it in a loop.
 * @inline
 */
export function pinned(constant: v128): v128 {
  v128.store(PIN, constant);
  return v128.load(PIN);
}

/** @inline */
export function pinnedWord(constant: u64): u64 {
  store<u64>(PIN, constant);
  return load<u64>(PIN);
}

/**
 * Set in the lanes from `lane` on, which may be as low as -48 or as high as a block is long.
 * @inline
 */
export function lanesFrom(lane: isize): v128 {
  return v128.load(RAMP - lane);
}

/** The first `length` bytes at `address`, 16 at most, and zeros after them. @inline */
export function loadFirst(address: usize, length: usize): v128 {
  return v128.andnot(v128.load(address), lanesFrom(length));
}

/** A bit for each lane of `text` that equals `pattern`. @inline */
export function matches(text: v128, pattern: v128): u32 {
  return i8x16.bitmask(i8x16.eq(text, pattern));
}

/** @inline */
export function matches64(address: usize, pattern: v128): u64 {
  const low =
    matches(v128.load(address), pattern) | (matches(v128.load(address, 16), pattern) << 16);
  const high =
    matches(v128.load(address, 32), pattern) | (matches(v128.load(address, 48), pattern) << 16);
  return u64(low) | (u64(high) << 32);
}
