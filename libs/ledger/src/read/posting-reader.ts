import { cellText, Refusal } from '@ledgerfold/cells';
import { quoted, type Decimal, type Posting } from '@ledgerfold/core';
import { AmountReader } from '../fields/amount.js';
import { signReader } from '../fields/direction.js';
import { tokenReader } from '../fields/token.js';
import { normalWord } from '../fields/word.js';
import type { LedgerPlan, PostingPlan } from '../plan/plan.js';
import type { RowTimes } from './row-times.js';

type Fields = readonly string[];

/** The general row reader, which defines what a row means. */
export class PostingReader {
  readonly #plan: LedgerPlan;
  readonly #readTime: RowTimes['read'];
  readonly #readToken: (text: string) => string | Refusal;
  readonly #amounts: AmountReader;
  readonly #legs: readonly (PostingPlan & { signOf(fields: Fields): number | Refusal })[];

  constructor(plan: LedgerPlan, times: RowTimes) {
    this.#plan = plan;
    this.#readTime = times.read;
    this.#readToken = tokenReader(plan.tokens);
    this.#amounts = new AmountReader(plan.tokens);
    this.#legs = plan.postings.map((posting) => ({ ...posting, signOf: signOf(posting) }));
  }

  /** Adds the row's postings to `into`: none if its layout leaves it out, or if it is refused. */
  read(fields: Fields, into: Posting[]): Refusal | undefined {
    const plan = this.#plan;
    const badFieldCount = checkFieldCount(fields, plan);
    if (badFieldCount) return badFieldCount;
    for (const { column, is } of plan.leaveOut) {
      if (is.includes(normalWord(fields[column]!))) return undefined;
    }
    const time = this.#readTime(fields);
    if (typeof time !== 'number') return time;

    const before = into.length;
    for (const leg of this.#legs) {
      if (leg.optional && isEmpty(fields, leg.amount) && isEmpty(fields, leg.fee)) continue;
      const posting = this.#post(fields, leg, leg.signOf(fields), time);
      if (posting instanceof Refusal) {
        into.length = before;
        return posting;
      }
      into.push(into.length === before ? posting : { ...posting, isFurtherLeg: true });
    }
    return undefined;
  }

  /** Whether a row has the right width and a time, and so is neither blank nor a header. */
  hasTime(fields: Fields): boolean {
    if (fields.length !== this.#plan.width) return false;
    return typeof this.#readTime(fields) === 'number';
  }

  #post(fields: Fields, leg: PostingPlan, sign: number | Refusal, time: number): Posting | Refusal {
    if (typeof sign !== 'number') return sign;
    const token = this.#readToken(fields[leg.token]!);
    if (typeof token !== 'string') return token;
    const amount = this.#change(fields, leg, sign);
    return amount instanceof Refusal ? amount : { time, token, amount };
  }

  #change(fields: Fields, leg: PostingPlan, sign: number): Decimal | Refusal {
    const amount = this.#amountIn(fields, leg.amount, leg);
    if (amount instanceof Refusal) return amount;
    if (leg.direction !== 'signed' && amount.units < 0n) return refuseNegativeAmount(fields, leg);
    const change = sign < 0 ? amount.negated() : amount;
    if (isEmpty(fields, leg.fee)) return change;
    const fee = this.#amountIn(fields, leg.fee!, leg);
    return fee instanceof Refusal ? fee : change.minus(fee);
  }

  #amountIn(fields: Fields, column: number, { token }: PostingPlan): Decimal | Refusal {
    return this.#amounts.read(fields[column]!, fields[token]!, this.#plan.numbers);
  }
}

function signOf({ direction }: PostingPlan): (fields: Fields) => number | Refusal {
  const readSign = signReader(direction);
  return (fields) => readSign(typeof direction === 'string' ? '' : fields[direction.column]!);
}

function isEmpty(fields: Fields, column: number | undefined): boolean {
  return column === undefined || cellText(fields[column]!) === '';
}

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
  if (isEmpty(fields, emptyColumn)) return undefined;
  return new Refusal({
    code: 'ROW_FIELD_COUNT',
    reason: `this row has too many fields: ${quoted(fields[emptyColumn!]!)} is in a column with no name`,
  });
}

function refuseNegativeAmount(fields: Fields, { amount, direction }: PostingPlan): Refusal {
  const hasType = typeof direction === 'object';
  return new Refusal({
    code: 'ROW_SIGNED_AMOUNT',
    reason: `the amount ${quoted(fields[amount]!)} is negative, but the ${hasType ? 'type' : 'layout'} already gives its sign`,
    remedy: hasType
      ? 'Fix the row or, if every withdrawal is negative, pass --signed.'
      : 'Fix the row, or set the direction in the layout to "signed".',
  });
}
