import type { Random } from '@ledgerfold/generator';
import type { Layout } from '@ledgerfold/ledger';
import { oneIn } from '../choices.js';
import { affixWriter } from './affixes.js';
import { amountForm } from './amounts.js';
import type { Form } from './style.js';
import { pairForm, tokenForm } from './words.js';

type Posting = Layout['postings'][number];

export type Mark = '.' | ',' | undefined;

/** A column of tokens, one side of a pair in that column, or a fixed token. */
export function tokenIn(random: Random, column: string): Posting['token'] {
  return random.pick([column, column, { baseOf: column }, { quoteOf: column }, { is: 'XBT' }]);
}

/** A token, an amount and a fee. `empty` is what stands in the cells of an absent leg. */
export function legForm(posting: Posting, mark: Mark, empty: string): Form<string[]> {
  const { token: source, direction, anySign = false, optional } = posting;
  const isPair = typeof source === 'object' && !('is' in source);
  const isSigned = typeof direction === 'object' ? !!direction.signed : direction === 'signed';
  const forms = [
    isPair ? pairForm : tokenForm,
    amountForm(mark, isSigned || anySign),
    sometimesEmpty(amountForm(mark, true), empty),
  ];
  return (style) => {
    const { random } = style;
    const writers = forms.map((form) => form(style));
    const addAffixes = affixWriter(style);
    const absent = oneIn(random, 3) ? ['0', empty, empty] : [empty];
    return () => {
      const [token = '', ...amounts] = writers.map((write) => write());
      if (optional && oneIn(random, 3))
        return [random.pick([empty, token]), random.pick(absent), empty];
      return [token, ...amounts.map((amount) => addAffixes(amount, token))];
    };
  };
}

export function sometimesEmpty(form: Form, empty = ''): Form {
  return (style) => {
    const write = form(style);
    return () => (oneIn(style.random, 4) ? empty : write());
  };
}
