import type { Posting } from '../amount.js';
import type { Random } from '../random.js';
import type { RowWriter } from '../row-writer.js';
import type { Timeline } from '../timelines.js';

/** Draws and writes one row, and returns its postings. `id` counts down to 1 at the last row. */
type WriteRow = (time: number, id: number) => readonly Posting[];

/** How the ledgers of one shape are made. */
export interface Recipe {
  readonly header: string;
  /** The content of ledgerfold's layout file, if the header is not one that it knows. */
  readonly layout?: object;
  timeline(rows: number, random: Random): Timeline;
  /** Called once for each ledger. */
  start(out: RowWriter, random: Random): WriteRow;
}
