import { listOf, oneIn } from '../choices.js';
import { orOdd, type Form } from './style.js';

const ODD = [
  ...['', ' ', '-', '+', '.', ',', '-.', '-0', '-1', '+-1', ' 1', '1 ', '1.2.3', '1,000', '1.000'],
  ...['1e3', '1.5E-7', '1 234', '1,234.50', '\u22121', 'n/a', '1:', '/1', '\0', '9'.repeat(48)],
];

/** The most digits before the mark and after it, on each side of every limit of the kernel. */
const MAX_WHOLES = [1, 3, 7, 7, 7, 8, 15, 16, 23];
const MAX_DECIMALS = [2, 6, 8, 8, 8, 9, 16, 18, 23];
const TOO_MANY_DIGITS = 25;

export function amountForm(mark: string | undefined, isSigned: boolean): Form {
  return (style) => {
    const { random, isOdd } = style;
    const [wholes, decimals] = [MAX_WHOLES, MAX_DECIMALS].map((most) =>
      isOdd && oneIn(random, 8) ? TOO_MANY_DIGITS : random.pick(most),
    );
    const alphabet = random.pick(['0123456789', '0123456789', '9', '9999999990']);
    const signs = [...random.pick([[''], [''], ['', '+']]), ...(isSigned ? ['-'] : [])];
    const digits = (most: number): string =>
      listOf(random.pick([most, random.between(1, most)]), () => random.pick(alphabet)).join('');
    return () => {
      const [whole, fraction] = [digits(wholes!), mark + digits(decimals!)];
      const short = random.pick([whole, whole + mark, fraction]);
      const number = mark ? (oneIn(random, 5) ? short : whole + fraction) : whole;
      return orOdd(style, random.pick(signs) + number, ODD);
    };
  };
}
