/*
 * A sheet leaves off a row's last empty cells, while each CSV record needs them all. So the width of
 * the table must be known before its first row is written.
 */
import type { Row, Rows } from './sheet-rows.js';

export interface MeasuredRows {
  readonly rows: readonly Row[];
  readonly width: number;
}

/** The first rows are held until they would fill about this much CSV. */
const HELD_CHARACTERS = 256 * 1024;
/** A batch of rows keeps the XML that it came from in memory, however little text it has. */
const HELD_BATCHES = 256;

/**
 * Gives the rows with the width of the widest of the first ones. A sheet that claims to be wider is
 * measured whole and read again, since the claim may count cells that only have a style.
 */
export async function* withWidth(read: () => AsyncGenerator<Rows>): AsyncGenerator<MeasuredRows> {
  let sheet = read();
  try {
    const first = await firstRows(sheet);
    let width = widest(first.rows, 0);
    if (first.isWhole || width >= first.declaredWidth) {
      yield { rows: first.rows, width };
    } else {
      for await (const { rows } of sheet) width = widest(rows, width);
      sheet = read();
    }
    for await (const { rows } of sheet) yield { rows, width };
  } finally {
    await sheet.return(undefined);
  }
}

async function firstRows(sheet: AsyncIterator<Rows>): Promise<Rows & { isWhole: boolean }> {
  const batches: (readonly Row[])[] = [];
  let declaredWidth = 0;
  let held = 0;
  while (held < HELD_CHARACTERS && batches.length < HELD_BATCHES) {
    const next = await sheet.next();
    if (next.done) return { rows: batches.flat(), declaredWidth, isWhole: true };
    const { rows } = next.value;
    declaredWidth = next.value.declaredWidth;
    if (rows.length > 0) batches.push(rows);
    for (const { cells, characters } of rows) held += characters + cells.length;
  }
  return { rows: batches.flat(), declaredWidth, isWhole: false };
}

function widest(rows: readonly Row[], least: number): number {
  return rows.reduce((width, { cells }) => Math.max(width, cells.length), least);
}
