import { Balances } from '@ledgerfold/balance-reducer';
import { strayTimeWarnings } from '@ledgerfold/ledger';
import type { LedgerPartial } from './ledger-reducer.js';

/** Row counts by outcome. The last four add up to `read`. */
export interface RowCounts {
  readonly read: number;
  readonly counted: number;
  /** Rows filtered by date or token. A row with several postings is filtered by its first token. */
  readonly filtered: number;
  /** Rows left out by a rule of the layout, such as an exchange's pending duplicates, or by their status. */
  readonly leftOut: number;
  readonly rejected: number;
}

type Sums = Pick<LedgerPartial, 'balances' | 'packed'>;

interface TallyOptions {
  /** Keeps each account's sums too. */
  readonly by?: 'account';
  /** Keeps each account's sums over all time. These are few, so `checkSize` does not count them. */
  readonly withDetails?: boolean;
  /** Gets the number of sums that are held, and may throw. */
  readonly checkSize?: (sums: number) => void;
}

/** The running total of the partials of a run. */
export class Tally {
  balances: Balances = new Balances();
  readonly accounts: Map<string, Balances> | undefined;
  readonly finalAccounts: Map<string, Balances> | undefined;
  times: LedgerPartial['times'] = null;
  readonly #checkSize: TallyOptions['checkSize'];
  #tokens: ReadonlySet<string> | undefined;
  #accountSums = 0;
  #read = 0;
  #leftOut = 0;
  #rejected = 0;

  constructor({ by, withDetails, checkSize }: TallyOptions = {}) {
    this.#checkSize = checkSize;
    this.accounts = by && new Map();
    this.finalAccounts = withDetails ? new Map() : undefined;
  }

  /** The only tokens that count, if some are chosen. */
  get tokens(): string[] | undefined {
    return this.#tokens && [...this.#tokens].sort();
  }

  /** Leaves out all other tokens, of what was added and of what will be. */
  keepOnly(tokens: readonly string[]): void {
    this.#tokens = new Set(tokens);
    const narrowed = (all: Balances): Balances => {
      const kept = new Balances();
      kept.merge(all.toPartial(), this.#tokens);
      return kept;
    };
    this.balances = narrowed(this.balances);
    for (const accounts of [this.accounts, this.finalAccounts]) {
      accounts?.forEach((balances, name) => accounts.set(name, narrowed(balances)));
    }
  }

  get rows(): RowCounts {
    const counted = this.balances.transactions;
    const filtered = this.#read - counted - this.#leftOut - this.#rejected;
    return {
      read: this.#read,
      counted,
      filtered,
      leftOut: this.#leftOut,
      rejected: this.#rejected,
    };
  }

  /** Returns the row counts, and the plans' warnings plus any about stray times. */
  report(planWarnings: readonly string[]): { rows: RowCounts; warnings: string[] } {
    const timeWarnings = this.times ? strayTimeWarnings(...this.times) : [];
    return { rows: this.rows, warnings: [...planWarnings, ...timeWarnings] };
  }

  add(partial: Omit<LedgerPartial, 'rejects'>, account = ''): void {
    const { times, rows, leftOut, rejected } = partial;
    const known = this.times;
    this.times =
      times && known
        ? [Math.min(times[0], known[0]), Math.max(times[1], known[1])]
        : (times ?? known);
    this.#merge(partial, this.balances);
    if (this.accounts) this.#accountSums += this.#merge(partial, sumsOf(this.accounts, account));
    if (this.finalAccounts) this.#merge(overAllTime(partial), sumsOf(this.finalAccounts, account));
    this.#checkSize?.(this.balances.size + this.#accountSums);
    this.#read += rows;
    this.#leftOut += leftOut;
    this.#rejected += rejected;
  }

  /** Returns the number of new sums. */
  #merge({ balances, packed = [] }: Sums, into: Balances): number {
    const { size } = into;
    into.merge(balances, this.#tokens);
    for (const sums of packed) into.mergePacked(sums, this.#tokens);
    return into.size - size;
  }
}

function sumsOf(accounts: Map<string, Balances>, name: string): Balances {
  return accounts.get(name) ?? accounts.set(name, new Balances()).get(name)!;
}

function overAllTime({ balances, packed }: Sums): Sums {
  return {
    balances: balances.map(([, sums]) => ['', sums]),
    packed: packed?.map((sums) => ({ ...sums, periods: sums.periods.map(() => '') })),
  };
}
