import { parseBalanceKey, type Step } from '@ledgerfold/ledger';
import type { LedgerPartial } from '../ledger-reducer.js';
import { secondOf } from './chain.js';
import { compare, type KeyRows } from './compare.js';
import type { BalanceCheck } from './evidence.js';
import type { InwardReader, Side } from './inward-reader.js';
import { isSameTotal, totalOf, type KeyTotal } from './key-totals.js';

/** What has been read so far, seen from the oldest row to the newest. */
export class RowsRead {
  /** Whether the rows that have not been read lie, in time, between those that have. */
  readonly isInOrder: boolean;
  readonly #reader: InwardReader;
  readonly #isNewestFirst: boolean;
  readonly #older: Side;
  readonly #newer: Side;
  readonly #decimals: number;

  constructor(reader: InwardReader, times: LedgerPartial['times']) {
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
    this.isInOrder =
      secondOf(older.latest) <= secondOf(newer.earliest) &&
      (!times || (older.earliest <= times[0] && times[1] <= newer.latest));
    this.#decimals = lists
      .flat()
      .reduce((most, { balance }) => Math.max(most, balance?.scale ?? 0), 0);
  }

  /** Gives `undefined` for a key that has no running balance, such as that of a fee's token. */
  check(key: string, total: KeyTotal): BalanceCheck | undefined {
    const { token, spelling, wallet } = parseBalanceKey(key);
    const [early, late] = [this.#stepsAt(this.#older, key), this.#stepsAt(this.#newer, key)];
    const all = [...early, ...late];
    const isComplete = this.#reader.isWhole || isSameTotal(totalOf(all), total);
    if (isComplete && !all.some(({ balance }) => balance)) return undefined;

    const { sum, leftOut } = total;
    const rows: KeyRows = {
      first: isComplete ? all : this.#ifPassed(early, this.#older.latest, 1),
      last: isComplete ? all : this.#ifPassed(late, this.#newer.earliest, -1),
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
    return this.isInOrder && steps.some(isPassed) ? steps : [];
  }
}

function withoutLeftOut(rows: KeyRows): KeyRows {
  const counted = (steps: readonly Step[]): Step[] => steps.filter(({ isLeftOut }) => !isLeftOut);
  const first = counted(rows.first);
  return { ...rows, first, last: rows.last === rows.first ? first : counted(rows.last) };
}
