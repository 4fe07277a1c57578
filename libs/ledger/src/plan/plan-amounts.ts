import { cellText, Refusal, weighAmounts, type Cell } from '@ledgerfold/cells';
import { AmountReader } from '../fields/amount.js';
import { isCurrency } from '../fields/currency-signs.js';
import { tokenFinder } from '../fields/token-cell.js';
import type { TokenNames } from '../fields/token.js';
import { normalWord } from '../fields/word.js';
import type { ColumnPlan } from './plan.js';
import { untilSettled, type SampleRow } from './sample.js';

interface AmountOptions {
  /** The user's `--decimal-mark`. */
  readonly given: '.' | ',' | undefined;
  /** The layout's mark. */
  readonly expected: '.' | ',' | undefined;
  readonly delimiter: string;
  readonly isSheet: boolean;
}

/** Decides a table's decimal mark, from the numbers of its amounts without their affixes. */
export function planAmounts(
  rows: Iterable<SampleRow>,
  { postings, tokens }: Pick<ColumnPlan, 'postings'> & { tokens: TokenNames },
  { isSheet, ...options }: AmountOptions,
): ReturnType<typeof weighAmounts> {
  const reader = new AmountReader(tokens);
  const legs = postings.map((posting) => ({ ...posting, find: tokenFinder(posting) }));
  function* cellsIn(some: Iterable<SampleRow>): Generator<Cell> {
    for (const { fields, line, text } of some) {
      for (const { token, amount, fee, find } of legs) {
        const name = find(fields[token]!);
        if (name instanceof Refusal) continue;
        for (const column of fee === undefined ? [amount] : [amount, fee]) {
          yield { ...numberOf(reader, fields[column]!, name), place: { line, text } };
        }
      }
    }
  }
  const finding = weighAmounts({ [Symbol.iterator]: () => cellsIn(rows) }, options);
  if (!isSheet || options.given || finding.form.mark !== '.') return finding;
  // A sheet's numbers are written with a point, which says nothing of a text such as `1,250`.
  const isShown = [...cellsIn(untilSettled(rows))].some(({ value }) => /,.*\./.test(value));
  return isShown ? finding : { ...finding, form: { mark: '.', isAssumed: true } };
}

function numberOf(reader: AmountReader, field: string, token: string): Omit<Cell, 'place'> {
  const found = reader.numberIn(field, token);
  if (!found || found instanceof Refusal) return { value: cellText(field) };
  const hasUnit = /[^\s\d.,'"=()+\u2212-]/.test(field);
  return { value: found.number, isMoney: hasUnit && isCurrency(normalWord(token)) };
}
