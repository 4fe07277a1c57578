import type { LayoutFile } from './layout/parse-layout.js';
import type { LedgerOptions } from './options.js';
import type { LedgerTable } from './plan/table.js';

/**
 * Gives the layout that a table is read by, as the contents of a layout file. For a table that
 * cannot be read in full, it gives a starting layout, which lists its `guesses`.
 */
export async function describeTable(
  table: LedgerTable,
  options: Pick<LedgerOptions, 'signed' | 'facts'> = {},
): Promise<LayoutFile> {
  const { layoutFileOf } = await import('./draft/layout-file.js');
  return layoutFileOf(table, options);
}
