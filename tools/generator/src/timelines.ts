import type { Random } from './random.js';
import { DAY } from './time-forms.js';

const NEWEST_TIME = 1_571_967_208;
const USUAL_SPACING = 50;
/** The oldest time keeps 8 digits, however many rows there are. */
const LONGEST_SPAN = 1_500_000_000;
const TEN_YEARS = 3652 * DAY;

/** The times of a ledger's rows, in whole seconds since 1970. */
export interface Timeline {
  /** About half of the rows are before this time. */
  readonly middle: number;
  timeOf(index: number): number;
}

export function newestFirst(rows: number, random: Random): Timeline {
  const spacing = Math.min(USUAL_SPACING, LONGEST_SPAN / rows);
  return {
    middle: NEWEST_TIME - (rows * spacing) / 2,
    timeOf: (index) => NEWEST_TIME - Math.floor((index + random.fraction()) * spacing),
  };
}

export function oldestFirst(rows: number, random: Random): Timeline {
  const { middle, timeOf } = newestFirst(rows, random);
  return { middle, timeOf: (index) => timeOf(rows - 1 - index) };
}

export function randomOrder(_rows: number, random: Random): Timeline {
  return {
    middle: NEWEST_TIME - TEN_YEARS / 2,
    timeOf: () => NEWEST_TIME - random.below(TEN_YEARS),
  };
}
