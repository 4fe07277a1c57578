import type { Layout } from './layout/layout.js';

/** Options that override detection. */
export interface LedgerOptions {
  /** Replaces the built-in layouts. */
  readonly layout?: Layout;
  readonly decimalMark?: '.' | ',';
  /** A pattern such as `DD/MM/YYYY`, or `seconds`, `milliseconds` and the like. */
  readonly dateFormat?: string;
  /** An amount's own sign decides, and the type column is not read. */
  readonly signed?: boolean;
  /** The zone of times that name none, unless the file or its layout gives one. Default: UTC. */
  readonly timeZone?: string;
}
