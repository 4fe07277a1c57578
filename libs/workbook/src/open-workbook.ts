import type { CellContext } from './cells.js';
import { readContents, type SheetEntry } from './contents.js';
import { writeCsv } from './csv.js';
import type { WorkbookParts } from './parts.js';
import { RowNumbers } from './row-numbers.js';
import { readSharedStrings } from './shared-strings.js';
import { readRows } from './sheet-rows.js';
import { readStyles } from './styles.js';
import { withWidth } from './width.js';

export interface WorkbookOptions {
  /**
   * Writes cells for a ledger's reader. A number has this mark and never looks like thousands, so
   * 2.125 is `2.1250`, and a date at midnight has no time.
   */
  readonly decimalMark?: '.' | ',';
}

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** Streams comma-separated UTF-8, with a record for each row from row 1 to the last with a value. */
  csv(): AsyncIterable<Buffer>;
  /** The row that holds a line of that text, once the line has been streamed. Both count from 1. */
  rowOf(line: number): number;
}

/** Lists a workbook's worksheets, in the order of their tabs. No cell is read until it is asked for. */
export async function openWorkbook(
  parts: WorkbookParts,
  { decimalMark }: WorkbookOptions = {},
): Promise<Sheet[]> {
  const { sheets, stringsPart, stylesPart, ...settings } = await readContents(parts);
  let shared: Promise<CellContext> | undefined;

  async function readContext(): Promise<CellContext> {
    const styles = await readStyles(parts, stylesPart);
    return {
      ...settings,
      decimalMark,
      styles,
      strings: await readSharedStrings(parts, stringsPart),
    };
  }

  function sheetOf({ name, isHidden, part }: SheetEntry): Sheet {
    const numbers = new RowNumbers();
    return {
      name,
      isHidden,
      async *csv() {
        const context = await (shared ??= readContext());
        const rows = withWidth(() => readRows(parts, part, context));
        yield* writeCsv(rows, numbers);
      },
      rowOf: (line) => numbers.rowOf(line),
    };
  }

  return sheets.map(sheetOf);
}
