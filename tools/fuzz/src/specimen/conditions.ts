import type { Random } from '@ledgerfold/generator';
import type { Layout } from '@ledgerfold/ledger';
import { oneIn } from '../choices.js';
import { LEFT_OUT } from './words.js';

type Condition = NonNullable<Layout['leaveOut']>[number];

const PATTERNS = ['pend*', '*ed', 'p*d', '*'];

/** A test of a column of statuses. A kernel cannot choose postings by `isZero`. */
export function conditionOn(random: Random, column: string, isOrdinary: boolean): Condition {
  const words = [...LEFT_OUT, ...PATTERNS].filter(() => oneIn(random, 4));
  if (!isOrdinary && oneIn(random, 8)) return { column, isZero: oneIn(random, 2) };
  return oneIn(random, 3) ? { column, isNot: words } : { column, is: words };
}
