/* Puts a ledger's plan in a kernel's terms. Each answer comes from a reader that `PostingReader` uses. */
import type { Grouping, KernelPlan, Leg, RowFilter } from '@ledgerfold/core';
import { AmountReader } from '../fields/amount.js';
import { signReader } from '../fields/direction.js';
import { normalWord } from '../fields/word.js';
import type { LedgerPlan, PostingPlan } from '../plan/plan.js';
import { commentByteOf } from './comments.js';
import type { TokenCodes } from './token-codes.js';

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
    filters: filtersOf(plan),
    legs: plan.postings.map((posting) =>
      legOf(posting, amounts, (text) => codes.codeOf(text, isWanted)),
    ),
    keys: codes.tokens,
    grouping,
  };
}

/** Where the mark is only assumed, `1,000` is still ambiguous. */
function groupSeparatorsOf({ mark, isAssumed }: LedgerPlan['numbers']): string[] {
  return [...(mark && !isAssumed ? [mark === '.' ? ',' : '.'] : []), ' ', "'"];
}

export function filtersOf({ emptyColumn, leaveOut }: LedgerPlan): RowFilter[] {
  const filters = leaveOut.map(({ column, is, keeps }): RowFilter => {
    // A letter may be composed with an accent that follows it, and any word may follow `=`.
    const initials = is.map((word) => word.normalize('NFD').charAt(0).toUpperCase());
    return {
      column,
      verdictOf(text) {
        const word = normalWord(text);
        if (is.includes(word)) return 'leave out';
        return !keeps || keeps.includes(word) ? 'keep' : 'decline';
      },
      keepsAllFrom: (character) => !keeps && ![...initials, '='].includes(character.toUpperCase()),
    };
  });
  if (emptyColumn === undefined) return filters;
  const mustBeEmpty: RowFilter = {
    column: emptyColumn,
    verdictOf: (text) => (text.trim() === '' ? 'keep' : 'decline'),
    keepsAllFrom: () => false,
  };
  return [mustBeEmpty, ...filters];
}

function legOf(
  { token, amount, direction, fee, optional }: PostingPlan,
  amounts: AmountReader,
  codeOf: (text: string) => number | undefined,
): Leg {
  const readSign = signReader(direction);
  const hasFee = fee !== undefined;
  return {
    key: { columns: [token], meaningOf: (texts) => codeOf(texts[0]!) ?? 'decline' },
    signs: {
      columns: typeof direction === 'string' ? [] : [direction.column],
      meaningOf(texts) {
        const sign = readSign(texts[0] ?? '');
        if (typeof sign !== 'number') return 'decline';
        return hasFee ? [sign, -1] : [sign];
      },
    },
    amounts: [
      { column: amount, signed: direction === 'signed', mayBeEmpty: false },
      ...(hasFee ? [{ column: fee, signed: true, mayBeEmpty: true }] : []),
    ],
    affixesOf: (before, after, key) => amounts.affixesOf(before, after, key[0]!),
    optional,
  };
}
