import {
  Decimal,
  LedgerfoldError,
  LIMITS,
  packedUnitsReader,
  type PackedSums,
} from '@ledgerfold/core';

export interface Balance {
  readonly token: string;
  readonly balance: Decimal;
}

/** A token's count of transactions, and their sum as the units and scale of a `Decimal`. */
export type TokenSum = readonly [token: string, transactions: number, units: string, scale: number];

/** The sums of some postings, by period, as plain JSON. A period or a token may come twice. */
export type PartialBalances = readonly (readonly [period: string, sums: readonly TokenSum[]])[];

/** The period label for postings that are not grouped by time. */
export const ALL_TIME = '';

/** Stores units and scale inline, since a `Decimal` would cost one more object per token. */
interface Account {
  transactions: number;
  units: bigint;
  scale: number;
}

/** Exact sums by period and token. */
export class Balances {
  readonly #periods = new Map<string, Map<string, Account>>();
  #size = 0;
  #transactions = 0;

  /** The number of sums held. */
  get size(): number {
    return this.#size;
  }

  get transactions(): number {
    return this.#transactions;
  }

  add(token: string, sum: Decimal, transactions = 1, period: string = ALL_TIME): void {
    this.#addTo(this.#accountsOf(period), token, transactions, sum.units, sum.scale);
  }

  /** Adds a partial; order does not matter. With `tokens`, adds only those tokens' sums. */
  merge(partial: PartialBalances, tokens?: ReadonlySet<string>): void {
    // `forEach` is deliberate: V8 would recompile `for` loops for each of many large partials.
    partial.forEach((entry) => {
      let accounts: Map<string, Account> | undefined;
      entry[1].forEach((sum) => {
        if (tokens && !tokens.has(sum[0])) return;
        this.#addTo(
          (accounts ??= this.#accountsOf(entry[0])),
          sum[0],
          sum[1],
          BigInt(sum[2]),
          sum[3],
        );
      });
    });
  }

  /** Like `merge`, for the sums that `BalanceReducer.takePacked` leaves packed. */
  mergePacked(sums: PackedSums, tokens?: ReadonlySet<string>): void {
    const { periods, keys, scales, width, cells } = sums;
    const scale = scales.at(-1)!;
    // A `Buffer` from the pool starts at a multiple of 8.
    const { buffer, byteOffset, length } = Buffer.from(cells, 'base64');
    const int64 = new BigInt64Array(buffer, byteOffset, length / 8);
    const int32 = new Int32Array(buffer, byteOffset, length / 4);
    const unitsAt = packedUnitsReader(int64, scales);
    for (let cell = 0; cell < int64.length; cell += width) {
      const counts = 2 * (cell + scales.length);
      const token = keys[int32[counts + 3]!]!;
      if (tokens && !tokens.has(token)) continue;
      const accounts = this.#accountsOf(periods[int32[counts + 2]!]!);
      this.#addTo(accounts, token, int32[counts]!, unitsAt(cell), scale);
    }
  }

  /** The labels of the periods that have postings, sorted. */
  periods(): string[] {
    return [...this.#periods.keys()].sort();
  }

  /** The sum of each token within one period, sorted by token. */
  list(period: string = ALL_TIME): Balance[] {
    const accounts = this.#periods.get(period) ?? new Map<string, Account>();
    const balances: Balance[] = [];
    accounts.forEach((account, token) => balances.push({ token, balance: sumOf(account) }));
    return balances.sort((a, b) => (a.token < b.token ? -1 : 1));
  }

  toPartial(): PartialBalances {
    return Array.from(this.#periods, ([period, accounts]) => [
      period,
      Array.from(accounts, ([token, { transactions, units, scale }]) => [
        token,
        transactions,
        String(units),
        scale,
      ]),
    ]);
  }

  #accountsOf(period: string): Map<string, Account> {
    let accounts = this.#periods.get(period);
    if (!accounts) this.#periods.set(period, (accounts = new Map()));
    return accounts;
  }

  #addTo(
    accounts: Map<string, Account>,
    token: string,
    transactions: number,
    units: bigint,
    scale: number,
  ): void {
    this.#transactions += transactions;
    const account = accounts.get(token);
    if (!account) {
      if (accounts.size === LIMITS.distinctTokens) throw tooManyTokens();
      accounts.set(token, { transactions, units, scale });
      this.#size++;
      return;
    }
    account.transactions += transactions;
    if (scale === account.scale) account.units += units;
    else Object.assign(account, sumOf(account).plus(new Decimal(units, scale)));
  }
}

function sumOf({ units, scale }: Account): Decimal {
  return new Decimal(units, scale);
}

function tooManyTokens(): LedgerfoldError {
  return new LedgerfoldError({
    code: 'LIMIT_DISTINCT_TOKENS',
    reason: `there are more than the limit of ${LIMITS.distinctTokens} distinct tokens`,
    remedy: 'Check that the token column holds tokens, or choose some with --token.',
  });
}
