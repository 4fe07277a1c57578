/*
 * A key agrees if its balance before its first row, plus the sum of its rows, is its balance after
 * its last. The fold gives the sums, so only those rows must be found. They are looked for from both
 * ends of the file, until every key agrees or the reach is used up. A key is judged if all its rows
 * have been read, or if the file is in order of time and the key has been met at both ends.
 */
import type { Balances } from '@ledgerfold/balance-reducer';
import { Decimal } from '@ledgerfold/core';
import { parseBalanceKey, type Step, type StepReader } from '@ledgerfold/ledger';
import { secondOf } from './chain.js';
import { compare, type KeyRows } from './compare.js';
import type { Ends } from './ends.js';
import type { BalanceCheck, FileCheck } from './evidence.js';
import { InwardReader, type Side } from './inward-reader.js';

/** How far from each end rows are looked for. A ledger of twice this size is always checked in full. */
export const USUAL_REACH: number = 4 * 2 ** 20;

/** What the fold found in all of a file's rows. */
export interface Totals {
  /** Absent if only sums by token are known. */
  readonly running: Balances | undefined;
  readonly times: readonly [earliest: number, latest: number] | null;
}

interface KeyTotal {
  readonly sum: Decimal;
  readonly leftOut: Decimal;
  readonly transactions: number;
}

const NO_ROWS: KeyTotal = { sum: Decimal.ZERO, leftOut: Decimal.ZERO, transactions: 0 };

export function checkFile(ends: Ends, steps: StepReader, totals: Totals, reach: number): FileCheck {
  const reader = new InwardReader(ends, steps);
  const { head, tail } = reader;
  const byKey = totals.running && totalsByKey(totals.running);
  const checks = new Map<string, BalanceCheck | undefined>();
  const settled = new Set<string>();
  const isWanted = (key: string): boolean => !settled.has(key);

  let isDone = false;
  while (!isDone) {
    reader.advance(isWanted);
    const keys = new Set([...(byKey?.keys() ?? []), ...head.byKey.keys(), ...tail.byKey.keys()]);
    const view = new View(reader, totals.times);
    for (const key of [...keys].filter(isWanted)) {
      const check = view.check(key, byKey && (byKey.get(key) ?? NO_ROWS));
      checks.set(key, check);
      // Where a key differs, more rows may show the line. That is not worth going beyond the usual reach.
      const givesUp = check?.verdict === 'differs' && reader.depth >= USUAL_REACH;
      if (!check || check.verdict === 'agrees' || givesUp) settled.add(key);
    }
    const isSettled = byKey !== undefined && settled.size === keys.size;
    isDone = reader.isWhole || reader.depth >= reach || isSettled;
  }

  const start = Math.min(head.earliest, tail.earliest, totals.times?.[0] ?? Infinity);
  const stepsRead = [head, tail].flatMap((side) => [...side.byKey.values()].flat());
  return {
    checks: [...checks.keys()].sort().flatMap((key) => checks.get(key) ?? []),
    start,
    end: Math.max(head.latest, tail.latest, totals.times?.[1] ?? -Infinity),
    stepsAtStart: stepsRead.filter(({ time }) => secondOf(time) === secondOf(start)).length,
  };
}

/** What has been read so far, seen from the oldest row to the newest. */
class View {
  readonly #reader: InwardReader;
  readonly #isNewestFirst: boolean;
  readonly #older: Side;
  readonly #newer: Side;
  /** Whether the rows that have not been read lie, in time, between those that have. */
  readonly #isInOrder: boolean;
  readonly #decimals: number;

  constructor(reader: InwardReader, times: Totals['times']) {
    const { head, tail } = reader;
    const lists = [head, tail].flatMap((side) => [...side.byKey.values()]);
    const trend = lists.reduce(
      (sum, steps) => sum + Math.sign(steps.at(-1)!.time - steps[0]!.time),
      0,
    );
    const isNewestFirst = tail.byKey.size > 0 ? tail.earliest < head.earliest : trend < 0;
    const [older, newer] = isNewestFirst ? [tail, head] : [head, tail];
    this.#reader = reader;
    this.#isNewestFirst = isNewestFirst;
    this.#older = older;
    this.#newer = newer;
    this.#isInOrder =
      secondOf(older.latest) <= secondOf(newer.earliest) &&
      (!times || (older.earliest <= times[0] && times[1] <= newer.latest));
    this.#decimals = lists
      .flat()
      .reduce((most, { balance }) => Math.max(most, balance?.scale ?? 0), 0);
  }

  /** Gives `undefined` for a key that has no running balance, such as that of a fee's token. */
  check(key: string, total: KeyTotal | undefined): BalanceCheck | undefined {
    const { token, spelling, wallet } = parseBalanceKey(key);
    const [early, late] = [this.#stepsAt(this.#older, key), this.#stepsAt(this.#newer, key)];
    const all = [...early, ...late];
    const read = totalOf(all);
    const isComplete = this.#reader.isWhole || (total !== undefined && isSame(read, total));
    if (isComplete && !all.some(({ balance }) => balance)) return undefined;

    const { sum, leftOut } = total ?? read;
    const rows: KeyRows = {
      first: isComplete ? all : this.#ifPassed(early, this.#older.latest, 1),
      last: isComplete ? all : total ? this.#ifPassed(late, this.#newer.earliest, -1) : [],
      sum: sum.plus(leftOut),
      fileDecimals: this.#decimals,
      lineOf: (step) => this.#reader.lineOf(step),
    };
    const named = { token, spelling, wallet };
    const comparison = compare(rows);
    const hasLeftOutRows = leftOut.sign !== 0;
    if (comparison.verdict === 'differs' && hasLeftOutRows) {
      // A failed transaction may show the balance without having changed it.
      const without = compare({ ...withoutLeftOut(rows), sum });
      if (without.verdict === 'agrees') return { ...named, ...without, hasLeftOutRows: false };
    }
    return { ...named, ...comparison, hasLeftOutRows };
  }

  #stepsAt(side: Side, key: string): readonly Step[] {
    const steps = side.byKey.get(key) ?? [];
    return this.#isNewestFirst ? steps.toReversed() : steps;
  }

  /** A side's steps are of use once it has been read past the whole of their outermost second. */
  #ifPassed(steps: readonly Step[], reached: number, direction: 1 | -1): readonly Step[] {
    const isPassed = ({ time }: Step): boolean =>
      direction * (secondOf(reached) - secondOf(time)) > 0;
    return this.#isInOrder && steps.some(isPassed) ? steps : [];
  }
}

function withoutLeftOut(rows: KeyRows): KeyRows {
  const counted = (steps: readonly Step[]): Step[] => steps.filter(({ isLeftOut }) => !isLeftOut);
  const first = counted(rows.first);
  return { ...rows, first, last: rows.last === rows.first ? first : counted(rows.last) };
}

function totalsByKey(running: Balances): Map<string, KeyTotal> {
  const totals = new Map<string, KeyTotal>();
  for (const [text, transactions, units, scale] of running
    .toPartial()
    .flatMap(([, sums]) => sums)) {
    const { name, isLeftOut } = parseBalanceKey(text);
    const change = new Decimal(BigInt(units), scale);
    totals.set(name, plus(totals.get(name) ?? NO_ROWS, { change, transactions, isLeftOut }));
  }
  return totals;
}

function totalOf(steps: readonly Step[]): KeyTotal {
  return steps.reduce(plus, NO_ROWS);
}

function plus(
  { sum, leftOut, transactions }: KeyTotal,
  part: { change: Decimal; transactions: number; isLeftOut: boolean },
): KeyTotal {
  return {
    sum: part.isLeftOut ? sum : sum.plus(part.change),
    leftOut: part.isLeftOut ? leftOut.plus(part.change) : leftOut,
    transactions: transactions + part.transactions,
  };
}

function isSame(a: KeyTotal, b: KeyTotal): boolean {
  const isEqual = (x: Decimal, y: Decimal): boolean => x.minus(y).sign === 0;
  return (
    a.transactions === b.transactions && isEqual(a.sum, b.sum) && isEqual(a.leftOut, b.leftOut)
  );
}
