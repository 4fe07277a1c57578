import { oneIn } from '../choices.js';
import { orOdd, type Style } from './style.js';

/** In these, `n` is the number, and `u` the row's token. */
const POSITIVE = ['n u', 'nu', 'u n', '="n"', 'n ', '+n u', 'n\u00a0u'];
const NEGATIVE = ['(n)', 'n-', '(n u)', '-nu', 'u -n', '\u2212n', '="-n"'];
const ODD = [
  '$n',
  'n €',
  'n1INCH',
  'nINCH',
  '(n',
  '(-n)',
  'n,-',
  'u',
  '()',
  '\0n',
  'n\0',
  'ne1',
  'n""',
  'n 1',
];

/** Chooses the text round the numbers of a run of rows. Most runs have none. */
export function affixWriter(style: Style): (amount: string, token: string) => string {
  const { random } = style;
  if (!style.mayHaveAffixes || !oneIn(random, 3)) return (amount) => amount;
  const [positive, negative] = [random.pick(POSITIVE), random.pick(NEGATIVE)];
  const separator = random.pick(['', ' ', "'", ',', '.']);
  const grouped = (wholes: string): string => wholes.replace(/\B(?=(?:\d{3})+$)/g, separator);
  return (amount, token) => {
    const [, sign, number] = /^([+-]?)(.+)$/s.exec(amount) ?? [];
    if (number === undefined) return amount;
    const form = orOdd(style, sign === '-' ? negative : positive, ODD);
    return form.replace(/[nu]/g, (part) =>
      part === 'u' ? token : number.replace(/^[1-9]\d*/, grouped),
    );
  };
}
