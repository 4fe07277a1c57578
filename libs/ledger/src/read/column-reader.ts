import type { Zone } from '@ledgerfold/calendar';
import type { ColumnDecoder, Encoder, PostingColumns } from '@ledgerfold/core';
import { signReader } from '../fields/direction.js';
import { columnFormOf } from '../fields/time.js';
import { tokenReader } from '../fields/token.js';
import { normalWord } from '../fields/word.js';
import type { LedgerPlan } from '../plan/plan.js';

/** Decodes a batch with no work for each row, and says which rows are left to the general code. */
export type ColumnReader = (decoder: ColumnDecoder) => {
  columns: PostingColumns;
  declined: readonly number[];
};

/** A column, and an encoder for it. */
type Coding = readonly [column: number, encode: Encoder];

/** Each code takes memory in every table that is indexed by it. Later tokens go without. */
const MOST_CODES = 100_000;

/** Of the three columns that a decoder codes, the token takes one. */
const SPARE_CODINGS = 2;

/** The tuned path, or `undefined` for a plan that only the general code can follow. */
export function columnReader(plan: LedgerPlan, zone: Zone): ColumnReader | undefined {
  const { token, amount, direction, fee } = plan.postings[0]!;
  const hasOneAmount = plan.postings.length === 1 && fee === undefined;
  if (!hasOneAmount || plan.clockColumn !== undefined) return undefined;

  const signing = signingOf(plan);
  const guards = guardsOf(plan);
  if (guards.length + (direction === 'signed' ? 0 : 1) > SPARE_CODINGS) return undefined;

  const timeForm = columnFormOf(plan.times, zone);
  const { tokens, encodeToken } = tokenTable(plan);
  return (decoder) => {
    const times = decoder.times(plan.timeColumn, timeForm);
    const codes = decoder.codes(token, encodeToken);
    const signs = signing && decoder.codes(...signing);
    for (const guard of guards) decoder.codes(...guard);
    const amounts = decoder.amounts(amount, plan.numbers.mark, signs);
    const declined = decoder.declined();
    for (const row of declined) codes[row] = 0;
    return { columns: { times, codes, tokens, amounts }, declined };
  };
}

function signingOf(plan: LedgerPlan): Coding | undefined {
  const { direction, token } = plan.postings[0]!;
  if (direction === 'signed') return undefined;
  // A fixed sign depends on no field, so any column that seldom changes will do.
  if (typeof direction === 'string') return [token, () => (direction === 'in' ? 1 : -1)];
  const readSign = signReader(direction);
  const encodeSign: Encoder = (text) => {
    const sign = readSign(text);
    return typeof sign === 'number' ? sign : 0;
  };
  return [direction.column, encodeSign];
}

/** Codings whose only work is to decline the rows that make no posting. */
function guardsOf({ emptyColumn, leaveOut }: LedgerPlan): Coding[] {
  const guards = leaveOut.map(({ column, is }): Coding => [
    column,
    (text) => Number(!is.includes(normalWord(text))),
  ]);
  if (emptyColumn !== undefined) guards.push([emptyColumn, (text) => Number(text.trim() === '')]);
  return guards;
}

function tokenTable(plan: LedgerPlan): { tokens: readonly string[]; encodeToken: Encoder } {
  const readToken = tokenReader(plan.tokens);
  const tokens = [''];
  const codes = new Map<string, number>();
  const encodeToken: Encoder = (text) => {
    const token = readToken(text);
    if (typeof token !== 'string') return 0;
    if (!codes.has(token) && codes.size < MOST_CODES) codes.set(token, tokens.push(token) - 1);
    return codes.get(token) ?? 0;
  };
  return { tokens, encodeToken };
}
