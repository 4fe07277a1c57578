/*
 * Readers of the plainest numbers, a column at a time. Each is one loop with little to inline, since
 * V8 boxes every double that crosses a call.
 */
import type { Spans } from './spans.js';
import { digitsBefore } from './words.js';

const MINUS = 0x2d;

/** The most digits that a double always holds exactly. */
const EXACT_DIGITS = 15;

export const AMOUNT_SCALE = 8;

/** Turns a count of decimals into units of `AMOUNT_SCALE`. */
const UNITS_BY_DECIMALS = Int32Array.of(1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1);

/** Maps an epoch time's length to the milliseconds in its unit, or to 0 if unsupported here. */
export function epochUnits(exponents: readonly (number | undefined)[]): Int32Array {
  const units = new Int32Array(EXACT_DIGITS + 1);
  for (let length = 1; length < units.length; length++) {
    const exponent = exponents[length] ?? -1;
    if (exponent >= 0 && length + exponent <= EXACT_DIGITS) units[length] = 10 ** exponent;
  }
  return units;
}

/** Reads integer epoch times as milliseconds, and tracks their minimum and maximum in `bounds`. */
export function readEpochs(
  words: DataView,
  { edges, first, stride }: Spans,
  units: Int32Array,
  values: Float64Array,
  bounds: Float64Array,
  declined: Uint8Array,
): void {
  for (let row = 0, span = first; row < values.length; row++, span += stride) {
    const end = edges[span + 1]!;
    const length = end - edges[span]! - 1;
    const unit = length < units.length ? units[length]! : 0;
    const lows = Math.min(length, 8);
    const low = digitsBefore(words, end, lows);
    const high = digitsBefore(words, end - lows, Math.min(length - lows, 8));
    if (unit === 0 || (low | high) < 0) {
      declined[row] = 1;
      continue;
    }
    const time = (high * 1e8 + low) * unit;
    values[row] = time;
    if (time < bounds[0]!) bounds[0] = time;
    if (time > bounds[1]!) bounds[1] = time;
  }
}

/** Reads amounts in units of `AMOUNT_SCALE`. Without `signs`, each amount has its own sign. */
export function readAmounts(
  words: DataView,
  { edges, first, stride }: Spans,
  mark: number,
  signs: Int32Array | undefined,
  values: Float64Array,
  declined: Uint8Array,
): void {
  for (let row = 0, span = first; row < values.length; row++, span += stride) {
    let start = edges[span]! + 1;
    const end = edges[span + 1]!;
    let sign = signs ? signs[row]! : 1;
    if (!signs && start < end && words.getUint8(start) === MINUS) {
      sign = -1;
      start++;
    }
    let point = start;
    while (point < end && words.getUint8(point) !== mark) point++;
    const wholes = point - start;
    const decimals = Math.max(end - point - 1, 0);
    const fits = wholes > 0 && wholes <= EXACT_DIGITS - AMOUNT_SCALE && decimals <= AMOUNT_SCALE;
    const whole = fits ? digitsBefore(words, point, wholes) : -1;
    const fraction = fits ? digitsBefore(words, end, decimals) : -1;
    if ((whole | fraction) < 0) declined[row] = 1;
    else values[row] = sign * (whole * 1e8 + fraction * UNITS_BY_DECIMALS[decimals]!);
  }
}
