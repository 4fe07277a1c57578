/*
 * An amount is read as up to three limbs of 15 digits, placed by its decimal mark:
 *
 *     HHHHHHHHHHHHHHH MMMMMMM.MMMMMMMM LLLLLLLLLLLLLLL
 *
 * The middle one is all that a short amount needs.
 */
import { rowCount } from './indexer';
import { readLongAmounts } from './long-amounts';
import { SIGNS } from './memory';
import { readShortAmounts } from './short-amounts';
import { chooseText, takeSigns } from './spans';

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
  return rowCount > 0 && readShortAmounts(mark, signs) ? readLongAmounts(mark, signs) : 1;
}
