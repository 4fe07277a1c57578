/* Compares the sum of one key's rows with the balances at its two ends. */
import { Decimal } from '@ledgerfold/core';
import type { Step } from '@ledgerfold/ledger';
import {
  among,
  endsOf,
  firstBreak,
  isNear,
  linksOf,
  secondOf,
  secondsOf,
  startsOf,
  type Link,
} from './chain.js';
import type { BalanceCheck } from './evidence.js';

/** Balances with fewer decimals than this are taken to lack only zeros. */
const FEWEST_ROUNDED_DECIMALS = 2;

/** A balance with this many decimals may be rounded, even where others of its key have more. */
const FEWEST_FINE_DECIMALS = 9;

const MOST_BALANCES_KEPT = 2000;

/** What has been read of one key. Steps are in the file's order, or its reverse: oldest first. */
export interface KeyRows {
  /** Consecutive steps that include all of its first second. Empty if that has not been found. */
  readonly first: readonly Step[];
  /** The same for its last second. It is the very list `first` if that has all its steps. */
  readonly last: readonly Step[];
  /** Of all its rows, read or not. */
  readonly sum: Decimal;
  /** The most decimals that any balance of the file was seen to have. */
  readonly fileDecimals: number;
  lineOf(step: Step): number | undefined;
}

export type Comparison = Omit<BalanceCheck, 'token' | 'spelling' | 'wallet' | 'hasLeftOutRows'>;

export function compare(rows: KeyRows): Comparison {
  const tolerance = toleranceOf(rows);
  const bySecond = (a: Step, b: Step): number => secondOf(a.time) - secondOf(b.time);
  const byTime = compareIn(rows, tolerance, (steps) =>
    secondsOf(linksOf(steps.toSorted(bySecond))),
  );
  if (byTime.verdict !== 'differs') return byTime;
  // Times may be a little out of order, or go back with the clocks, where the rows themselves are not.
  const asWritten = (steps: readonly Step[]): Link[][] => linksOf(steps).map((link) => [link]);
  const isUnbroken = (links: Link[][]): boolean =>
    !firstBreak(links, links[0]![0]!.before, tolerance);
  if (![rows.first, rows.last].map(asWritten).every(isUnbroken)) return byTime;
  const byPlace = compareIn(rows, tolerance, asWritten);
  return byPlace.verdict === 'agrees' ? byPlace : byTime;
}

function compareIn(
  { first, last, sum, lineOf }: KeyRows,
  tolerance: Decimal,
  group: (steps: readonly Step[]) => ReturnType<typeof secondsOf>,
): Comparison {
  const early = group(first);
  const late = last === first ? early : group(last);
  const isZero = (value: Decimal): boolean => isNear(value, Decimal.ZERO, tolerance);
  const found = startsOf(early, tolerance);
  // A first row whose fee has the other sign only seems to have a balance before it.
  const isFromFee = (start: Decimal): boolean =>
    early[0]!.some(({ step }) => isFeeSign(start, step, tolerance));
  const starts = !found.some(isZero) && found.some(isFromFee) ? [Decimal.ZERO] : found;
  const ends = endsOf(late, tolerance);
  const fitting = among(
    starts,
    ends.map((end) => end.minus(sum)),
    tolerance,
  );
  const likely = fitting.length > 0 ? fitting : starts;
  const opening = likely.some(isZero) ? Decimal.ZERO : likely[0];
  if (!opening || !ends[0]) return { verdict: 'unchecked', opening, closing: ends[0], tolerance };

  const isKept = last === first && first.length <= MOST_BALANCES_KEPT;
  const passed = isKept ? [opening, ...early.flat().map(({ after }) => after)] : undefined;
  const reached = opening.plus(sum);
  if (fitting.length > 0) {
    const closing = ends.find((end) => isNear(end, reached, tolerance)) ?? reached;
    const hasLastBalance = late.at(-1)!.some(({ step }) => step.balance);
    return {
      verdict: hasLastBalance ? 'agrees' : 'unchecked',
      opening,
      closing,
      tolerance,
      passed,
    };
  }
  const off = firstBreak(early, opening, tolerance);
  const line = off && lineOf(off.link.step);
  return {
    verdict: 'differs',
    ...{ opening, closing: ends[0], gap: ends[0].minus(reached), tolerance, passed },
    ...(line && { firstOff: { line, isFeeSign: isFeeSign(off.gap, off.link.step, tolerance) } }),
  };
}

/** Whether a negative fee, which was added, accounts for a gap if it was charged. */
function isFeeSign(gap: Decimal, { fee }: Step, tolerance: Decimal): boolean {
  return fee?.sign === -1 && isNear(gap, fee.plus(fee), tolerance);
}

/** Balances are rounded only if the amounts have digits that they lack. They may then be off by less than their last place. */
function toleranceOf({ first, last, sum, fileDecimals }: KeyRows): Decimal {
  const steps = last === first ? first : [...first, ...last];
  const scales = [...new Set(steps.map(({ balance }) => balance?.scale ?? 0))];
  const own = Math.max(0, ...scales);
  const usual =
    own >= FEWEST_ROUNDED_DECIMALS ? own : Math.max(fileDecimals, FEWEST_ROUNDED_DECIMALS);
  const shown = Math.min(usual, ...scales.filter((scale) => scale >= FEWEST_FINE_DECIMALS));
  const needed = steps.reduce(
    (most, { change }) => (change.scale > most ? Math.max(most, decimalsOf(change)) : most),
    Math.max(usual, decimalsOf(sum)),
  );
  return new Decimal(10n ** BigInt(needed - shown) - 1n, needed);
}

function decimalsOf(value: Decimal): number {
  return Decimal.from(String(value)).scale;
}
