import type { Layout } from './layout/layout.js';

/** What a user knows better than detection does. */
export interface LedgerOptions {
  /** In place of the built-in layouts. */
  readonly layout?: Layout;
  readonly decimalMark?: '.' | ',';
  /** A pattern such as `DD/MM/YYYY`, or `seconds`, `milliseconds` or `microseconds`. */
  readonly dateFormat?: string;
  /** An amount's own sign decides, and the type column is not read. */
  readonly signed?: boolean;
  /** Of times that name no zone, unless their layout does. By default UTC. */
  readonly timeZone?: string;
}
