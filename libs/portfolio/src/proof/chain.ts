/*
 * Each row links the balance before it to the balance after it. The rows of one second may stand in
 * any order, but they still form a chain: every balance but the first and the last is after one row
 * and before another. So with 5→7, 2→5 and 7→6 in one second, the 5s and 7s cancel, and it runs
 * from 2 to 6. If all cancel, the second ends where it began, which its neighbours must show.
 */
import { Decimal } from '@ledgerfold/core';
import type { Step } from '@ledgerfold/ledger';

export interface Link {
  readonly before: Decimal;
  readonly after: Decimal;
  readonly step: Step;
}

/** The links of one second. */
export type Second = readonly Link[];

export function secondOf(time: number): number {
  return Math.floor(time / 1000);
}

export function isNear(a: Decimal, b: Decimal, tolerance: Decimal = Decimal.ZERO): boolean {
  const difference = a.minus(b);
  return (difference.sign < 0 ? difference.negated() : difference).minus(tolerance).sign <= 0;
}

/** Links consecutive steps. One that gives no balance takes it from the steps beside it. */
export function linksOf(steps: readonly Step[]): Link[] {
  const first = steps.findIndex(({ balance }) => balance);
  if (first < 0) return [];
  let after = steps
    .slice(0, first + 1)
    .reduce((balance, { change }) => balance.minus(change), steps[first]!.balance!);
  return steps.map((step) => {
    after = step.balance ?? after.plus(step.change);
    return { before: after.minus(step.change), after, step };
  });
}

/** Groups links that are in order of time. */
export function secondsOf(links: readonly Link[]): Second[] {
  const seconds: Link[][] = [];
  for (const link of links) {
    const last = seconds.at(-1);
    if (last && secondOf(last[0]!.step.time) === secondOf(link.step.time)) last.push(link);
    else seconds.push([link]);
  }
  return seconds;
}

/** The balances that a chain may start from, in the order of its rows. */
export function startsOf(seconds: readonly Second[], tolerance: Decimal): Decimal[] {
  let starts: Decimal[] | undefined;
  for (const second of seconds) {
    const loose = unpreceded(second, tolerance);
    const own = (loose.length > 0 ? loose : second).map(({ before }) => before);
    const common = starts ? among(starts, own, tolerance) : own;
    if (common.length === 0) break;
    starts = common;
    if (loose.length > 0) break;
  }
  return starts ?? [];
}

/** The balances that a chain may end at. */
export function endsOf(seconds: readonly Second[], tolerance: Decimal): Decimal[] {
  return startsOf(seconds.map(backwards).reverse(), tolerance);
}

/** Follows a chain from `balance`, and gives the first link that does not continue it, with its gap. */
export function firstBreak(
  seconds: readonly Second[],
  balance: Decimal,
  tolerance: Decimal,
): { link: Link; gap: Decimal } | undefined {
  for (const second of seconds) {
    const loose = unpreceded(second, tolerance);
    const fits = ({ before }: Link): boolean => isNear(before, balance, tolerance);
    if (loose.length === 0 && second.some(fits)) continue;
    const start = loose.find(fits);
    const link = loose.length === 0 ? second[0] : loose.find((each) => each !== start);
    if (link) return { link, gap: link.before.minus(balance) };
    balance = endsOf([second], tolerance)[0]!;
  }
  return undefined;
}

/** Those of `values` that are near one of `others`. */
export function among(
  values: readonly Decimal[],
  others: readonly Decimal[],
  tolerance: Decimal,
): Decimal[] {
  const sorted = others.toSorted(ascending);
  return values.filter((value) => {
    const least = value.minus(tolerance);
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ascending(sorted[middle]!, least) < 0) low = middle + 1;
      else high = middle;
    }
    return low < sorted.length && isNear(sorted[low]!, value, tolerance);
  });
}

/** The links that no other link of their second leads to. */
function unpreceded(second: Second, tolerance: Decimal): Link[] {
  const afters = second.map(({ after }) => after).sort(ascending);
  const loose = new Set(second);
  let next = 0;
  for (const link of second.toSorted((a, b) => ascending(a.before, b.before))) {
    const least = link.before.minus(tolerance);
    while (next < afters.length && ascending(afters[next]!, least) < 0) next++;
    if (next === afters.length || !isNear(afters[next]!, link.before, tolerance)) continue;
    loose.delete(link);
    next++;
  }
  return [...loose];
}

function backwards(second: Second): Second {
  return second
    .map(({ before, after, step }) => ({ before: after, after: before, step }))
    .reverse();
}

function ascending(a: Decimal, b: Decimal): number {
  return a.minus(b).sign;
}
