/*
 * An amount is read as up to three limbs of 15 digits, placed by its decimal mark:
 *
 *     HHHHHHHHHHHHHHH MMMMMMM.MMMMMMMM LLLLLLLLLLLLLLL
 *
 * The middle one is all that a short amount needs.
 */
import { rowCount } from './indexer';
import { readLongAmounts } from './long-amounts';
import { LIMBS, SIGNS } from './memory';
import { readShortAmounts } from './short-amounts';
import { chooseText, firstSpan, sizeClassOf, takeSigns } from './spans';

const NAN_BYTE: u8 = 0xff;

/**
 * Fills `LIMBS`, and gives a bit for each that holds anything. `signs` is the address of a column
 * of 1 and -1, or 0 where amounts carry their own sign. A `mark` of 0 allows whole numbers alone.
 */
export function decodeAmounts(column: usize, mark: u8, signs: usize): u32 {
  chooseText(column);
  if (signs === 0) {
    takeSigns();
    signs = SIGNS;
  }
  if (rowCount === 0) return 1;
  // Where the first amount is long, most are, and a pass for short ones would be wasted.
  if (sizeClassOf(firstSpan) === 0) memory.fill(LIMBS, NAN_BYTE, rowCount * 8);
  else if (!readShortAmounts(mark, signs)) return 1;
  return readLongAmounts(mark, signs);
}
