import { TIMES } from './memory';

/* No time that was decoded from the block lies outside these. */
export let earliest: f64 = Infinity;
export let latest: f64 = -Infinity;

export function clearBounds(): void {
  earliest = Infinity;
  latest = -Infinity;
}

/** Takes both lanes of each. @inline */
export function widenBounds(least: v128, most: v128): void {
  earliest = min(earliest, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
  latest = max(latest, max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)));
}

/** @inline */
export function setTime(row: usize, time: f64): void {
  store<f64>(row * 8, time, TIMES);
  earliest = min(earliest, time);
  latest = max(latest, time);
}
