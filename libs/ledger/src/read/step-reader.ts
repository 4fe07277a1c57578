import { Refusal } from '@ledgerfold/cells';
import { Decimal, type Posting, type RowBatch } from '@ledgerfold/core';
import { AmountReader } from '../fields/amount.js';
import { memoized } from '../fields/memoized.js';
import { tokenFinder, type TokenCell } from '../fields/token-cell.js';
import { tokenReader } from '../fields/token.js';
import type { LedgerPlan } from '../plan/plan.js';
import { padded } from '../plan/sample.js';
import { keyName, parseBalanceKey, walletColumnsOf } from './balance-keys.js';
import { fieldsOf } from './batch.js';
import { isComment } from './comments.js';
import { PostingReader } from './posting-reader.js';
import { loadRowTimes, type RowTimes } from './row-times.js';
import { isWholeShortRow } from './short-rows.js';

type Fields = readonly string[];

/** What one row does to one running balance. */
export interface Step {
  /** The name of its `BalanceKey`. */
  readonly key: string;
  readonly time: number;
  readonly line: number;
  readonly change: Decimal;
  /** The balance after the row, if the row gives one. */
  readonly balance?: Decimal;
  /** The fee as it is written. `change` allows for it. */
  readonly fee?: Decimal;
  /** 1 if the row's first posting is here, since that is where a sum counts the row. */
  readonly transactions: 0 | 1;
  readonly isLeftOut: boolean;
}

/** A cell that names a token, with the column of an amount in that token. */
interface TokenAmount {
  readonly column: number | undefined;
  readonly tokenOf: (fields: Fields) => string | Refusal;
  readonly keyOf: (fields: Fields) => string | undefined;
}

/** Reads single rows of a ledger together with their running balances. */
export class StepReader {
  readonly #plan: LedgerPlan;
  readonly #readTime: RowTimes['read'];
  readonly #postings: PostingReader;
  readonly #amounts: AmountReader;
  readonly #balances: readonly TokenAmount[];
  readonly #fees: readonly TokenAmount[];

  private constructor(plan: LedgerPlan, times: RowTimes) {
    this.#plan = plan;
    this.#readTime = times.read;
    this.#postings = new PostingReader(plan, times, true);
    this.#amounts = new AmountReader(plan.tokens);
    this.#balances = (plan.balances ?? []).map((each) => tokenAmount(each, each.amount, plan));
    this.#fees = plan.postings.map((each) => tokenAmount(each, each.fee, plan));
  }

  static async create(plan: LedgerPlan): Promise<StepReader> {
    return new StepReader(plan, await loadRowTimes(plan));
  }

  /** Whether a record has a transaction's width and time. */
  isRow(rows: RowBatch, row: number): boolean {
    return this.#postings.hasTime(this.#fieldsOf(rows, row));
  }

  /** A bad row has no steps. With `isWanted`, a row that has none of those keys may be passed over. */
  read(rows: RowBatch, row: number, isWanted?: (key: string) => boolean): Step[] {
    const fields = this.#fieldsOf(rows, row);
    if (fields.length !== this.#plan.width) return [];
    if (isWanted && !this.#mayHave(fields, isWanted)) return [];
    const time = this.#readTime(fields);
    const postings: Posting[] = [];
    if (time instanceof Refusal || this.#postings.read(fields, postings)) return [];
    const { line, text } = rows.locate(row);
    if (isComment({ fields, text }, this.#plan, postings.length > 0) !== false) return [];
    if (postings.length === 0) this.#postings.readLeftOut(fields, postings);

    const steps = new Map<string, Step>();
    const stepOf = (key: string): Step =>
      steps.get(key) ?? {
        key,
        time,
        line,
        change: Decimal.ZERO,
        transactions: 0,
        isLeftOut: false,
      };
    for (const { token, amount, isFurtherLeg } of postings) {
      const { name, isLeftOut } = parseBalanceKey(token);
      const step = stepOf(name);
      const transactions = isFurtherLeg ? step.transactions : 1;
      steps.set(name, { ...step, change: step.change.plus(amount), transactions, isLeftOut });
    }
    for (const [key, balance] of this.#amountsIn(fields, this.#balances)) {
      steps.set(key, { ...stepOf(key), balance });
    }
    for (const [key, fee] of this.#amountsIn(fields, this.#fees)) {
      if (steps.has(key)) steps.set(key, { ...stepOf(key), fee });
    }
    return [...steps.values()];
  }

  #fieldsOf(rows: RowBatch, row: number): string[] {
    const fields = fieldsOf(rows, row);
    const { width } = this.#plan;
    const isShort = fields.length < width && isWholeShortRow(fields, this.#plan, rows, row);
    return isShort ? padded(fields, width) : fields;
  }

  #mayHave(fields: Fields, isWanted: (key: string) => boolean): boolean {
    const has = ({ keyOf }: TokenAmount): boolean => {
      const key = keyOf(fields);
      return key !== undefined && isWanted(key);
    };
    // A rule may post to any token.
    return this.#plan.rule !== undefined || this.#balances.some(has) || this.#fees.some(has);
  }

  #amountsIn(fields: Fields, cells: readonly TokenAmount[]): [key: string, amount: Decimal][] {
    return cells.flatMap(({ column, tokenOf, keyOf }) => {
      const [token, key] = [tokenOf(fields), keyOf(fields)];
      if (column === undefined || key === undefined || token instanceof Refusal) return [];
      const amount = this.#amounts.read(fields[column]!, token, this.#plan.numbers);
      return amount instanceof Refusal ? [] : [[key, amount]];
    });
  }
}

function tokenAmount(cell: TokenCell, column: number | undefined, plan: LedgerPlan): TokenAmount {
  const [findToken, readToken] = [tokenFinder(cell), tokenReader(plan.tokens)];
  const walletColumns = walletColumnsOf(plan);
  const tokenOf: TokenAmount['tokenOf'] = (fields) => findToken(fields[cell.token]!);
  // Most rows are only looked at for their key, so it is made once for each token and wallet.
  const keysOf = memoized((written) => {
    const token = readToken(written);
    return token instanceof Refusal
      ? () => undefined
      : memoized((wallet) => keyName(token, written, wallet.split('\0')));
  });
  return {
    column,
    tokenOf,
    keyOf(fields) {
      const written = tokenOf(fields);
      if (written instanceof Refusal) return undefined;
      return keysOf(written)(walletColumns.map((at) => fields[at]).join('\0'));
    },
  };
}
