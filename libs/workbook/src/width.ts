/*
 * A sheet leaves off a row's last empty cells, while each CSV record needs them all. So the width of
 * the table must be known before its first row is written.
 */
import type { Rows } from './sheet-rows.js';

/** The first rows are measured until they would fill about this much CSV. */
const MEASURED_CHARACTERS = 256 * 1024;

/**
 * Returns the width of the widest of the first rows. If the sheet claims to be wider than that, all
 * its rows are measured, since the claim may count cells that only have a style.
 */
export async function measureWidth(sheet: AsyncIterable<Rows>): Promise<number> {
  let width = 0;
  let measured = 0;
  for await (const { rows, declaredWidth } of sheet) {
    for (const { cells, characters } of rows) {
      width = Math.max(width, cells.length);
      measured += characters + cells.length;
      if (measured >= MEASURED_CHARACTERS && width >= declaredWidth) return width;
    }
  }
  return width;
}
