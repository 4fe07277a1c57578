/* Follows each running balance through an account's files, to find where it opens and where it jumps. */
import { Decimal } from '@ledgerfold/core';
import type { Query } from '../ledger-reducer.js';
import { isNear, secondOf } from './chain.js';
import type { BalanceCheck, Evidence, FileCheck } from './evidence.js';
import { sumsOf } from './sums.js';

/** One key's rows in one file. */
export interface Run {
  readonly evidence: Evidence;
  readonly file: FileCheck;
  readonly check: BalanceCheck;
}

export interface Opening extends Run {
  /** What no earlier file supplies. It is absent if the key's first row was not found. */
  readonly amount: Decimal | undefined;
  /** When the earliest of the account's files begins. */
  readonly time: number;
}

/** A file that does not go on from the one before it. */
export interface Jump extends Run {
  readonly previous: Run;
}

export function followBalances(
  account: readonly Evidence[],
  query: Query,
): { openings: Opening[]; jumps: Jump[] } {
  const files = account
    .flatMap((evidence) => (evidence.file?.checks.length ? { evidence, file: evidence.file } : []))
    .sort(
      ({ file: a }, { file: b }) =>
        secondOf(a.start) - secondOf(b.start) || b.stepsAtStart - a.stepsAtStart,
    );
  const chains = new Map<string, Run[][]>();
  const starts = new Map<string | undefined, number>();
  const supply = new Supply(account, query);
  const openings: Opening[] = [];
  const jumps: Jump[] = [];

  for (const { evidence, file } of files) {
    // An exchange's exports of different kinds, such as funding and trading, have balances of their own.
    const kind = evidence.ledger.layout?.name;
    if (!starts.has(kind)) starts.set(kind, file.start);
    for (const check of file.checks) {
      const run = { evidence, file, check };
      const id = `${kind}\n${check.token}`;
      const ofToken = chains.get(id) ?? chains.set(id, []).get(id)!;
      const chain =
        ofToken.find((runs) => runs.some((each) => isSameKey(each.check, check))) ??
        ofToken.find((runs) => isRenamed(runs.at(-1)!, run));
      if (chain) {
        const previous = chain.reduce((a, b) => (b.file.end >= a.file.end ? b : a));
        const beside = [previous, ...chain.filter((each) => overlaps(each, run))];
        if (beside.every((each) => continues(each, run) === false))
          jumps.push({ ...run, previous });
        chain.push(run);
        continue;
      }
      ofToken.push([run]);
      const amount = check.opening && supply.take(check.token, check.opening, file.start);
      if (amount?.sign !== 0) openings.push({ ...run, amount, time: starts.get(kind)! });
    }
  }
  return { openings, jumps };
}

export function overlaps(earlier: Run, later: Run): boolean {
  return secondOf(later.file.start) <= secondOf(earlier.file.end);
}

/** Gives `undefined` where too little was read to say. */
function continues(earlier: Run, later: Run): boolean | undefined {
  const { opening, tolerance = Decimal.ZERO } = later.check;
  const { passed, closing, tolerance: other = Decimal.ZERO } = earlier.check;
  if (!opening) return undefined;
  const isOpening = (balance: Decimal): boolean => isNear(balance, opening, tolerance.plus(other));
  if (!overlaps(earlier, later)) return closing && isOpening(closing);
  // A second account at one exchange starts from nothing.
  return opening.sign === 0 || passed?.some(isOpening);
}

function isSameKey(a: BalanceCheck, b: BalanceCheck): boolean {
  return a.spelling === b.spelling && a.wallet === b.wallet;
}

/** Whether a newer export has another name for a balance, as Kraken's has `BTC` in a wallet for `XXBT`. */
function isRenamed(earlier: Run, later: Run): boolean {
  const isStillThere = later.file.checks.some((check) => isSameKey(check, earlier.check));
  if (isStillThere || earlier.file === later.file || !later.check.opening?.sign) return false;
  const hasOtherForm = !earlier.check.wallet !== !later.check.wallet;
  return continues(earlier, later) ?? hasOtherForm;
}

/** What an account's ledgers with no running balance leave for a later export to open with. */
class Supply {
  readonly #ledgers: { end: number; sums: Map<string, Decimal> }[];
  readonly #query: Query;

  constructor(account: readonly Evidence[], query: Query) {
    this.#query = query;
    this.#ledgers = account.flatMap(({ ledger, file, tally }) =>
      file || ledger.layout?.covers || !tally.times
        ? []
        : { end: tally.times[1], sums: sumsOf(tally) },
    );
  }

  /** Gives what is left of an opening balance. */
  take(token: string, opening: Decimal, time: number): Decimal {
    const { tokens, before = Infinity } = this.#query;
    const earlier = opening.sign === 0 ? [] : this.#ledgers.filter(({ end }) => end <= time);
    // Their sums lack what the query leaves out, and the result then lacks the opening balance too.
    const isUnknown = tokens?.includes(token) === false || before <= time;
    if (earlier.length > 0 && isUnknown) return Decimal.ZERO;
    return earlier.reduce((left, { sums }) => {
      const sum = sums.get(token) ?? Decimal.ZERO;
      sums.delete(token);
      return left.minus(sum);
    }, opening);
  }
}
