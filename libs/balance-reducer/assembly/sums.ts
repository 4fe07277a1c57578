/* The inner loop of `SumTable`, which takes a third less time here than in JavaScript. */

/** The host copies this many rows at a time into the two columns. */
export const CAPACITY: usize = 8192;
/** i32 */
export const SLOTS: usize = 0;
/** f64: integers below 10^15. */
export const VALUES: usize = SLOTS + CAPACITY * 4 + 64;
/** An entry for each slot, to the end of memory. That of slot 0 is scratch space. */
export const TABLE: usize = VALUES + CAPACITY * 8;

/** Taken out of a sum whenever it has grown that large, long before it could overflow. */
export const CARRY: i64 = i64(1) << 62;

/** A double near this counts in ones, so adding it turns a value into its low bits. */
const BIAS: f64 = 1.5 * 2 ** 52;

/* The offsets in a slot's entry, which lies within one cache line. Each is an i64. */
const SUM: usize = TABLE;
const CARRIES: usize = TABLE + 8;
const COUNT: usize = TABLE + 16;
const ENTRY_BYTES: usize = 32;

/** Each row counts `weight` times. */
export function add(rows: usize, weight: u32): void {
  // V8 rebuilds a constant at every use, and keeps in a register what comes from memory.
  store<i64>(SUM, CARRY);
  store<f64>(CARRIES, BIAS);
  const carry = load<i64>(SUM);
  const bias = load<f64>(CARRIES);
  // The last round is filled up with slot 0.
  v128.store(rows * 4, i32x4.splat(0), SLOTS);
  for (let at: usize = 0; at < rows * 4; at += 16) {
    addValue(load<u32>(at, SLOTS), load<f64>(at * 2, VALUES), weight, bias, carry);
    addValue(load<u32>(at, SLOTS + 4), load<f64>(at * 2, VALUES + 8), weight, bias, carry);
    addValue(load<u32>(at, SLOTS + 8), load<f64>(at * 2, VALUES + 16), weight, bias, carry);
    addValue(load<u32>(at, SLOTS + 12), load<f64>(at * 2, VALUES + 24), weight, bias, carry);
  }
}

/** @inline */
function addValue(slot: usize, value: f64, weight: i64, bias: f64, carry: i64): void {
  const entry = slot * ENTRY_BYTES;
  const sum = load<i64>(entry, SUM) + reinterpret<i64>(value + bias) - reinterpret<i64>(bias);
  store<i64>(entry, sum, SUM);
  store<i64>(entry, load<i64>(entry, COUNT) + weight, COUNT);
  if (sum + carry < 0) {
    store<i64>(entry, load<i64>(entry, CARRIES) + sum / carry, CARRIES);
    store<i64>(entry, sum % carry, SUM);
  }
}
