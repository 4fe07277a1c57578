import { DIGIT_OFFSETS, LONGEST_AMOUNT, MARK_PLACES, MASK_BYTES } from '../loop/amounts.js';
import { ZERO } from '../loop/digits.js';
import { AMOUNT_MASKS } from '../memory-map.js';

/**
 * Fills the table that loop/amounts.ts reads. The loop masks the text, subtracts the least bytes,
 * and requires 0 to 9 in each lane, or 0 in that of the mark. So an entry with no mask and "0" in
 * each lane always fails.
 */
export function writeAmountMasks(
  memory: Buffer,
  digitOffsets: readonly number[],
  decimalMark: string | undefined,
): void {
  const entryBytes = digitOffsets.length * MASK_BYTES;
  const addressOf = (length: number, place: number): number =>
    AMOUNT_MASKS + (length * MARK_PLACES + place) * entryBytes;
  const failing = Buffer.alloc(MASK_BYTES).fill(ZERO, 16);
  // The loop's check of the length can let one byte more through.
  memory.fill(failing, AMOUNT_MASKS, addressOf(LONGEST_AMOUNT + 2, 0));

  const mostFromMark = decimalMark ? digitOffsets.at(-1)! + 16 : 0;
  for (let wholes = 0; wholes <= -digitOffsets[0]!; wholes++) {
    for (let fromMark = 0; fromMark <= mostFromMark; fromMark++) {
      // A mark alone is no amount.
      if (wholes === 0 && fromMark === 1) continue;
      digitOffsets.forEach((offset, nth) => {
        const mask = addressOf(wholes + fromMark, wholes) + nth * MASK_BYTES;
        for (let lane = 0; lane < 16; lane++) {
          const isPart = offset + lane >= -wholes && offset + lane < fromMark;
          memory[mask + lane] = isPart ? 0xff : 0;
          memory[mask + 16 + lane] = isPart ? ZERO : 0;
        }
        if (offset === DIGIT_OFFSETS.usual && fromMark > 0) {
          memory[mask + 16 - offset] = decimalMark!.charCodeAt(0);
        }
      });
    }
  }
}
