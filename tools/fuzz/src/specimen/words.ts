import { listOf, oneIn } from '../choices.js';
import { orOdd, type Form } from './style.js';

export const TOKEN_NAMES = { aliases: { XBT: 'BTC', T7: 'Ð€' }, suffixes: ['.S', '28.S'] } as const;
export const DIRECTIONS = {
  in: ['deposit', 'buy', 'Einzahlung', '入金'],
  out: ['withdrawal', 'withdraw', 'vendu à découvert', 'вывод'],
} as const;
/** Each gives some of the same words another meaning. */
export const OTHER_DIRECTIONS = [
  DIRECTIONS,
  { in: ['dep*', 'Einzahlung'], out: ['with*', '* à *'], none: ['buy', 'вывод', '入金'] },
  { out: ['buy', '*l'], none: ['withdraw', '*u*t'], signed: ['*'] },
] as const;
export const QUOTES = ['EUR', 'USD', 'BUSD', { name: 'ZEUR', after: ['XBT'] }] as const;
export const LEFT_OUT = ['pending', 'échoué', 'ßtop', '取消', '0', ''] as const;
export const TOKENS = [
  ...['BTC', 'eth', 'XBT', 'xbt.s', 'ETH28.S', ' XRP ', 'Ð€', '1INCH', 'A,B;C'],
  ...['FIFTEEN_LETTERS', 'SIXTEEN_LETTERS_', '0x'.padEnd(42, 'a0')],
] as readonly string[];

const ODD_WORDS = ['', ' ', '"BTC"', 'B\nC', 'BTC\0', '\u200bBTC', '.S', 'L'.repeat(140), 'other'];
const KEPT = ['done', 'Paid', 'ended', 'é', 'Stopped', '完了', 'pending2'];
const NOTES = ['', 'note', 'é'.repeat(40), '5" disk', 'a,b;c|d', '"quoted"', 'x\n1,buy,BTC,1\r\n'];

export const tokenForm: Form = (style) => {
  const { random } = style;
  const tokens = oneIn(random, 4)
    ? listOf(random.pick([40, 600]), (nth) => `T${nth}`)
    : listOf(random.between(1, 8), () => random.pick(TOKENS));
  return () => orOdd(style, random.pick(tokens), ODD_WORDS);
};

export const pairForm: Form = wordForm(['BTC/EUR', 'eth-xbt', 'XBTZEUR', 'XTZEUR', '1INCH_USD']);
export const directionForm: Form = wordForm([...DIRECTIONS.in, ...DIRECTIONS.out]);
export const statusForm: Form = wordForm([...KEPT, ...KEPT, ...KEPT, ...LEFT_OUT]);

export const noteForm: Form = ({ random }) => {
  const notes = listOf(3, () => random.pick([...NOTES, 'long '.repeat(random.below(80))]));
  return () => random.pick(notes);
};

/** Each word has several spellings that mean the same. */
function wordForm(words: readonly string[]): Form {
  return (style) => {
    const spellings = listOf(style.random.between(2, 12), () => {
      const word = style.random.pick(words);
      return style.random.pick([word, word, word.toUpperCase(), word.normalize('NFD'), ` ${word}`]);
    });
    return () => orOdd(style, style.random.pick(spellings), ODD_WORDS);
  };
}
