import { Refusal } from '@ledgerfold/cells';
import { quoted, type Decimal, type Sign } from '@ledgerfold/core';
import type { Change } from '@ledgerfold/layouts';
import type { AmountReader } from '../fields/amount.js';
import { allHold, isZeroAmount } from '../fields/condition.js';
import { allowsMinus, signReader } from '../fields/direction.js';
import { tokenFinder } from '../fields/token-cell.js';
import { isEmptyCell } from '../fields/word.js';
import type { LedgerPlan, PostingPlan } from '../plan/plan.js';

type Fields = readonly string[];

/** Reads the change that one of a plan's postings makes in a row. */
export class LegReader {
  readonly #posting: PostingPlan;
  readonly #plan: LedgerPlan;
  readonly #amounts: AmountReader;
  readonly #readToken: (text: string) => string | Refusal;
  readonly #findToken: ReturnType<typeof tokenFinder>;
  readonly #readSign: ReturnType<typeof signReader>;

  constructor(
    posting: PostingPlan,
    plan: LedgerPlan,
    amounts: AmountReader,
    readToken: (text: string) => string | Refusal,
  ) {
    this.#posting = posting;
    this.#plan = plan;
    this.#amounts = amounts;
    this.#readToken = readToken;
    this.#findToken = tokenFinder(posting);
    this.#readSign = signReader(posting);
  }

  /** Gives `undefined` where the row does not make this posting. */
  read(fields: Fields): Change | Refusal | undefined {
    const { direction, optional, when, amount, fee } = this.#posting;
    if (optional && this.#isEmpty(fields, amount) && this.#isEmpty(fields, fee)) return undefined;
    if (when && !allHold(when, fields)) return undefined;
    const sign = this.#readSign(typeof direction === 'string' ? '' : fields[direction.column]!);
    if (sign === 'none') return undefined;
    if (sign instanceof Refusal) return sign;

    const token = this.#findToken(fields[this.#posting.token]!);
    if (token instanceof Refusal) return token;
    const isBare = isEmptyCell(token, this.#plan.empty);
    const mayBeNothing = isBare && optional && this.#isZero(fields, fee);
    if (mayBeNothing && this.#isZero(fields, amount)) return undefined;
    const name = this.#readToken(isBare ? '' : token);
    if (name instanceof Refusal) return name;
    const change = this.#change(fields, token, sign);
    return change instanceof Refusal ? change : { token, amount: change };
  }

  #change(fields: Fields, token: string, sign: Sign): Decimal | Refusal {
    const posting = this.#posting;
    const amount = this.#amounts.read(fields[posting.amount]!, token, this.#plan.numbers);
    if (amount instanceof Refusal) return amount;
    const isNegative = amount.units < 0n;
    if (isNegative && !allowsMinus(posting)) return refuseNegativeAmount(fields, posting);
    const isNegated = sign === -1 || sign === (isNegative ? 'plus size' : 'minus size');
    const change = isNegated ? amount.negated() : amount;
    if (this.#isEmpty(fields, posting.fee)) return change;
    const fee = this.#amounts.read(fields[posting.fee!]!, token, this.#plan.numbers);
    return fee instanceof Refusal ? fee : change.minus(fee);
  }

  #isEmpty(fields: Fields, column: number | undefined): boolean {
    return column === undefined || isEmptyCell(fields[column]!, this.#plan.empty);
  }

  #isZero(fields: Fields, column: number | undefined): boolean {
    return this.#isEmpty(fields, column) || isZeroAmount(fields[column!]!);
  }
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
