import type { DateForm } from './date-format.js';
import type { EpochForm } from './epoch.js';

/** A file's time format, as far as it is known. */
export interface TimeForm extends EpochForm, DateForm {
  /**
   * For a reader that needs times only to be valid: doubts that do not make a row bad. They are about
   * the `order` of a date's parts, and the `names` of its month and its zone. They change no time
   * that can be read without them.
   */
  readonly tolerates?: readonly ('order' | 'names')[];
  /** What the file leaves open, for such a reader: its `zone`, and what its `numbers` count. */
  readonly unknown?: readonly ('zone' | 'numbers')[];
}
