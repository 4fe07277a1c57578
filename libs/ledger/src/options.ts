import type { Facts } from '@ledgerfold/layouts';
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
  /** What an export needs and does not say: the holder's address, the token or the direction. */
  readonly facts?: Facts;
}

export interface PlanOptions extends LedgerOptions {
  /**
   * The caller makes no use of times, so each need only be valid in some reading. A file that leaves
   * their meaning in doubt is then not refused, and its postings have stand-ins for their times.
   */
  readonly ignoresTimes?: boolean;
}
