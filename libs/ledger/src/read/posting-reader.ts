import { Refusal } from '@ledgerfold/cells';
import { quoted, type Posting } from '@ledgerfold/core';
import type { Change } from '@ledgerfold/layouts';
import { AmountReader } from '../fields/amount.js';
import { allHold, holds } from '../fields/condition.js';
import { tokenReader } from '../fields/token.js';
import { isEmptyCell } from '../fields/word.js';
import type { LedgerPlan } from '../plan/plan.js';
import { keyName, leftOutName, walletColumnsOf } from './balance-keys.js';
import { LegReader } from './leg-reader.js';
import { amenderOf, refuseByLayout, type Amend } from './row-rule.js';
import type { RowTimes } from './row-times.js';

type Fields = readonly string[];

/** The general row reader, which defines what a row means. */
export class PostingReader {
  readonly #plan: LedgerPlan;
  readonly #readTime: RowTimes['read'];
  readonly #readToken: (text: string) => string | Refusal;
  readonly #legs: readonly LegReader[];
  readonly #amend: Amend | undefined;
  /** Set if postings are named by their running balance. */
  readonly #walletColumns: readonly number[] | undefined;

  constructor(plan: LedgerPlan, times: RowTimes, byRunningBalance = false) {
    const amounts = new AmountReader(plan.tokens);
    this.#plan = plan;
    this.#readTime = times.read;
    this.#readToken = tokenReader(plan.tokens);
    this.#legs = plan.postings.map((leg) => new LegReader(leg, plan, amounts, this.#readToken));
    this.#amend = amenderOf(plan);
    this.#walletColumns = byRunningBalance ? walletColumnsOf(plan) : undefined;
  }

  /**
   * Adds the row's postings to `into`: none if its layout leaves it out, or if it is refused.
   * `warn` gets what the layout's rule has assumed.
   */
  read(fields: Fields, into: Posting[], warn = ignore): Refusal | undefined {
    const plan = this.#plan;
    const badFieldCount = checkFieldCount(fields, plan);
    if (badFieldCount) return badFieldCount;
    for (const rule of plan.leaveOut) if (holds(rule, fields[rule.column]!)) return undefined;
    const time = this.#readTime(fields);
    if (typeof time !== 'number') return time;
    const bad = plan.badRows?.find(({ when }) => allHold(when, fields));
    if (bad) return refuseByLayout(bad.reason);
    return this.#post(fields, time, into, warn);
  }

  /** Adds the postings that a left-out row makes in the running balance, if it gives one. */
  readLeftOut(fields: Fields, into: Posting[]): void {
    const { balances = [], empty } = this.#plan;
    if (!this.#walletColumns) return;
    if (balances.every(({ amount }) => isEmptyCell(fields[amount]!, empty))) return;
    const time = this.#readTime(fields);
    const postings: Posting[] = [];
    if (typeof time === 'number') this.#post(fields, time, postings);
    for (const posting of postings) into.push({ ...posting, token: leftOutName(posting.token) });
  }

  #post(fields: Fields, time: number, into: Posting[], warn = ignore): Refusal | undefined {
    const changes = this.changesOf(fields, warn);
    if (changes instanceof Refusal) return changes;

    const before = into.length;
    const wallet = this.#walletColumns?.map((column) => fields[column]!);
    for (const { token: text, amount } of changes) {
      const token = this.#readToken(text);
      if (token instanceof Refusal) {
        into.length = before;
        return token;
      }
      const posting = { time, token: wallet ? keyName(token, text, wallet) : token, amount };
      into.push(into.length === before ? posting : { ...posting, isFurtherLeg: true });
    }
    return undefined;
  }

  /** What a row of the right width does to balances, even if it is left out. */
  changesOf(fields: Fields, warn = ignore): readonly Change[] | Refusal {
    const changes: Change[] = [];
    for (const leg of this.#legs) {
      const change = leg.read(fields);
      if (change instanceof Refusal) return change;
      if (change) changes.push(change);
    }
    return this.#amend ? this.#amend(fields, changes, warn) : changes;
  }

  /** Whether a row has the right width and a time, and so is neither blank nor a header. */
  hasTime(fields: Fields): boolean {
    if (fields.length !== this.#plan.width) return false;
    return typeof this.#readTime(fields) === 'number';
  }
}

const ignore: (text: string) => void = () => {};

function checkFieldCount(fields: Fields, { width, emptyColumn }: LedgerPlan): Refusal | undefined {
  if (fields.length !== width) {
    const count = fields.length === 1 ? '1 field' : `${fields.length} fields`;
    const cause = fields.length > width ? 'too many' : 'too few';
    const trailing = emptyColumn === undefined ? '' : ', with a trailing separator';
    return new Refusal({
      code: 'ROW_FIELD_COUNT',
      reason: `this row has ${count}, which is ${cause} (expected ${width}${trailing})`,
    });
  }
  if (emptyColumn === undefined || isEmptyCell(fields[emptyColumn]!)) return undefined;
  return new Refusal({
    code: 'ROW_FIELD_COUNT',
    reason: `this row has too many fields: ${quoted(fields[emptyColumn]!)} is in a column with no name`,
  });
}
