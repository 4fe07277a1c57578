/* Lists a row's postings in columns, for a caller that wants more than their sums. */
import { OUTPUT, REGISTER } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import { f64, i32, i32x4, type I64 } from '../wasm/instructions.js';
import { followsAnother, type Posting } from './legs.js';
import type { RowContext } from './row-context.js';

export const MAX_LISTED = 112_640;

/** Columns start at different places in a page, so that they do not compete for lines of cache. */
const COLUMN_BYTES = 8 * MAX_LISTED + 320;

/** The addresses of the columns: i32 keys, a byte for each further leg, and f64 times and lanes. */
export const COLUMN = {
  keys: OUTPUT,
  furtherLegs: OUTPUT + COLUMN_BYTES,
  times: OUTPUT + 2 * COLUMN_BYTES,
  lane: (nth: number): number => OUTPUT + (3 + nth) * COLUMN_BYTES,
};

export function listPostings(
  { builder }: RowContext,
  time: I64,
  postings: readonly Posting[],
): Code {
  const [listed, vector] = [builder.local('i32'), builder.local('v128')];
  const isFurther = followsAnother(postings);
  return [
    listed.set(i32.load(REGISTER.listed)),
    // A posting that is not made is overwritten by the next.
    postings.map(({ isMade, key, lanes }, nth) => [
      i32.store(COLUMN.keys, i32.shl(listed, 2), key),
      i32.store8(COLUMN.furtherLegs, listed, isFurther[nth]!),
      f64.store(COLUMN.times, i32.shl(listed, 3), f64.fromI64(time)),
      lanes.map((each, at) => [
        vector.set(each),
        [0, 1].map((lane) =>
          f64.store(
            COLUMN.lane(2 * at + lane),
            i32.shl(listed, 3),
            f64.fromI32(i32x4.lane(vector, lane)),
          ),
        ),
      ]),
      listed.set(i32.add(listed, isMade)),
    ]),
    i32.store(REGISTER.listed, 0, listed),
  ];
}
