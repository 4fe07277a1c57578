import type { Dialect } from '@ledgerfold/core';
import type { SampleRow } from './sample.js';
import type { TitleRow } from './titles.js';

/** The top of a table, as `openCsv` gives it. */
export interface LedgerTable {
  readonly dialect: Dialect;
  /** Without a header, the table has the four usual columns. */
  readonly header: readonly string[] | undefined;
  readonly headerLine: number;
  /** The rows above the header. */
  readonly titles?: readonly TitleRow[];
  /** Set for a workbook's sheet. */
  readonly rowOf?: (line: number) => number;
  /** The first data rows. They are read only as far as needed. */
  sample(): Iterable<SampleRow>;
}
