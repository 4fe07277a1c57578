import { Refusal, weighAmounts } from '@ledgerfold/cells';
import { AmountReader } from '../fields/amount.js';
import type { TokenNames } from '../fields/token.js';
import type { ColumnPlan } from './plan.js';
import { cellsOf, type SampleRow } from './sample.js';

/** Decides a table's decimal mark, from the numbers of its amounts without their affixes. */
export function planAmounts(
  rows: Iterable<SampleRow>,
  { postings, tokens }: Pick<ColumnPlan, 'postings'> & { tokens: TokenNames },
  options: Parameters<typeof weighAmounts>[1],
): ReturnType<typeof weighAmounts> {
  const reader = new AmountReader(tokens);
  const numberIn = (field: string, token: string): string => {
    const found = reader.numberIn(field, token);
    return !found || found instanceof Refusal ? field : found.number;
  };
  const numbersIn = (fields: readonly string[]): string[] =>
    postings.flatMap(({ token, amount, fee }) =>
      (fee === undefined ? [amount] : [amount, fee]).map((at) =>
        numberIn(fields[at]!, fields[token]!),
      ),
    );
  return weighAmounts(cellsOf(rows, numbersIn), options);
}
