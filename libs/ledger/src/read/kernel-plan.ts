/* Puts a ledger's plan in a kernel's terms. Each answer comes from a reader that `PostingReader` uses. */
import { groupSeparatorsOf, Refusal } from '@ledgerfold/cells';
import type { Grouping, KernelPlan, Leg, RowFilter } from '@ledgerfold/core';
import { AmountReader } from '../fields/amount.js';
import { failsForAllFrom, holds, type ConditionPlan } from '../fields/condition.js';
import { allowsMinus, signReader } from '../fields/direction.js';
import { tokenFinder } from '../fields/token-cell.js';
import { isEmptyCell, normalWord } from '../fields/word.js';
import type { LeaveOutRule, LedgerPlan, PostingPlan } from '../plan/plan.js';
import { commentByteOf } from './comments.js';
import type { TokenCodes } from './token-codes.js';

/** Whether a plan's postings follow from words, which repeat, and from amounts. */
export function suitsKernel({ postings, rule }: LedgerPlan): boolean {
  const readsWords = ({ tokenForm, when = [] }: PostingPlan): boolean =>
    tokenForm !== 'unit' && !when.some(({ isZero }) => isZero);
  return postings.every(readsWords) && (!rule || rule.when !== undefined);
}

export function kernelPlanOf(
  plan: LedgerPlan,
  time: KernelPlan['time'],
  codes: TokenCodes,
  grouping?: Grouping,
): KernelPlan {
  const isWanted = (token: string): boolean => grouping?.wants(token) ?? true;
  const amounts = new AmountReader(plan.tokens);
  return {
    width: plan.width,
    // The filter of the empty column would look at a field that a short row lacks.
    leastWidth: plan.emptyColumn === undefined ? plan.leastWidth : undefined,
    commentByte: commentByteOf(plan),
    decimalMark: plan.numbers.mark,
    groupSeparators: groupSeparatorsOf(plan.numbers),
    time,
    filters: filtersOf(plan, codes.walletColumns !== undefined),
    legs: plan.postings.map((posting) => legOf(posting, plan, amounts, codes, isWanted)),
    keys: codes.tokens,
    grouping,
  };
}

export function filtersOf(plan: LedgerPlan, byRunningBalance = false): RowFilter[] {
  const { emptyColumn, leaveOut, warnings = [], badRows = [], rule } = plan;
  // A filter sees one column, so the general code gets every row in which the first condition holds.
  const declining = ({ when }: { when: readonly ConditionPlan[] }): RowFilter =>
    filterOf(when[0]!, 'decline');
  // A running balance counts the left-out rows that have one, which the general code must sum.
  const leavingOut = (condition: LeaveOutRule): RowFilter => {
    const mayCount = byRunningBalance && !meansNoBalance(condition, plan);
    return filterOf(condition, mayCount ? 'decline' : 'leave out', condition.keeps);
  };
  const filters = [
    ...warnings.map(declining),
    ...leaveOut.map(leavingOut),
    ...badRows.map(declining),
    ...(rule?.when ? [filterOf(rule.when, 'decline')] : []),
  ];
  if (emptyColumn === undefined) return filters;
  const mustBeEmpty: RowFilter = {
    column: emptyColumn,
    verdictOf: (text) => (text.trim() === '' ? 'keep' : 'decline'),
    keepsAllFrom: () => false,
  };
  return [mustBeEmpty, ...filters];
}

function meansNoBalance(condition: ConditionPlan, { balances = [], empty }: LedgerPlan): boolean {
  const { column, is, isZero, isNegated } = condition;
  const isEmptyOnly = !isZero && !isNegated && is.every((word) => isEmptyCell(word, empty));
  return isEmptyOnly && balances.every(({ amount }) => amount === column);
}

function filterOf(
  condition: ConditionPlan,
  verdict: 'leave out' | 'decline',
  keeps?: readonly string[],
): RowFilter {
  return {
    column: condition.column,
    verdictOf(text) {
      if (holds(condition, text)) return verdict;
      return !keeps || keeps.includes(normalWord(text)) ? 'keep' : 'decline';
    },
    keepsAllFrom: (character) => !keeps && failsForAllFrom(condition, character),
  };
}

function legOf(
  posting: PostingPlan,
  { empty }: LedgerPlan,
  amounts: AmountReader,
  codes: TokenCodes,
  isWanted: (token: string) => boolean,
): Leg {
  const { token, tokenForm, amount, direction, fee, optional, when = [] } = posting;
  const findToken = tokenFinder(posting);
  const dashIsEmpty = empty?.includes('-');
  const tokenColumns = typeof tokenForm === 'object' && 'is' in tokenForm ? [] : [token];
  return {
    key: {
      columns: [...tokenColumns, ...(codes.walletColumns ?? [])],
      meaningOf(texts) {
        const name = findToken(texts[0] ?? '');
        if (name instanceof Refusal) return 'decline';
        if (isEmptyCell(name, empty)) return optional ? 'none if zero' : 'decline';
        return codes.codeOf(name, isWanted, texts.slice(tokenColumns.length)) ?? 'decline';
      },
    },
    signs: signsOf(posting),
    amounts: [
      { column: amount, signed: allowsMinus(posting), mayBeEmpty: false, dashIsEmpty },
      ...(fee === undefined ? [] : [{ column: fee, signed: true, mayBeEmpty: true, dashIsEmpty }]),
    ],
    affixesOf(before, after, [text = '']) {
      const name = findToken(text);
      return name instanceof Refusal ? undefined : amounts.affixesOf(before, after, name);
    },
    optional,
    isConditional: when.length > 0 || (typeof direction === 'object' && !!direction.none),
  };
}

function signsOf(posting: PostingPlan): Leg['signs'] {
  const { direction, fee, when = [] } = posting;
  const readSign = signReader(posting);
  const types = typeof direction === 'string' ? [] : [direction];
  const columns = [...new Set([...types, ...when].map(({ column }) => column))];
  return {
    columns,
    meaningOf(texts) {
      const textAt = (column: number): string => texts[columns.indexOf(column)]!;
      if (!when.every((condition) => holds(condition, textAt(condition.column)))) return 'none';
      const sign = readSign(texts[0] ?? '');
      if (sign instanceof Refusal) return 'decline';
      if (sign === 'none') return sign;
      return fee === undefined ? [sign] : [sign, -1];
    },
  };
}
