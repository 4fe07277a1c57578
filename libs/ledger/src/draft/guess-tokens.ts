import type { Token } from '../layout/layout.js';
import { hasUnit, mostOf, type SampleColumn } from './sample-columns.js';

const PAIR_NAME = /\b(pair|market|product|instrument)\b/;
const PAIR = /^[A-Z\d]{2,10}[/_-][A-Z\d]{2,10}$/i;
const TICKER = /^[A-Z\d][A-Z\d.]{1,9}$/;
const TICKER_IN_NAME = /(?<![A-Za-z])(?!IN\b|OUT\b|QTY\b)[A-Z]{3,5}(?![A-Za-z])/;

/** The commonest, for pairs with no separator. */
const QUOTES = ['USDT', 'USDC', 'USD', 'EUR', 'GBP', 'BTC', 'ETH'];

/** Guesses where the token of each column of numbers is. */
export class TokenGuesser {
  readonly #tokens: readonly SampleColumn[];
  readonly #pair: SampleColumn | undefined;
  /** The columns of tokens that name no amount of their own. The row's token is the first. */
  readonly #plain: readonly SampleColumn[];

  constructor(columns: readonly SampleColumn[]) {
    const texts = columns.filter(({ holds }) => holds === 'text');
    this.#pair = texts.find(
      ({ kind, qualifier, cells }) =>
        PAIR_NAME.test(qualifier) || (kind === 'token' && mostOf(cells, (cell) => PAIR.test(cell))),
    );
    this.#tokens = columns.filter((each) => each.kind === 'token' && each !== this.#pair);
    const isCurrency = ({ name }: SampleColumn): number => Number(/currency/i.test(name));
    const plain = this.#tokens
      .filter(({ qualifier, column }) => /^(base|crypto)?$/.test(qualifier) && !isRepeated(column))
      .sort((a, b) => isCurrency(a) - isCurrency(b));
    const tickers = texts.filter(
      ({ kind, topic, cells }) => !kind && !topic && mostOf(cells, (cell) => TICKER.test(cell)),
    );
    this.#plain = plain.length > 0 || this.#pair ? plain : tickers.slice(0, 1);
  }

  /** Set if the pairs have no separator. */
  get quotes(): readonly string[] | undefined {
    return this.#pair?.cells.some((cell) => cell && !PAIR.test(cell)) ? QUOTES : undefined;
  }

  /** The token that a column gives for itself: by its name, in its cells, or in the next column. */
  own({ name, column, qualifier, position, cells }: SampleColumn): Token | undefined {
    const beside = this.#tokens.find((token) =>
      isRepeated(token.column)
        ? token.position === position + 1
        : qualifier !== '' && token.qualifier === qualifier,
    );
    if (beside) return beside.column;
    if (mostOf(cells, hasUnit)) return { unitOf: column };
    // In a name that is all capitals, any word looks like a ticker.
    const ticker = /[a-z]/.test(name) ? TICKER_IN_NAME.exec(name)?.[0] : undefined;
    return ticker === undefined ? undefined : { is: ticker };
  }

  /** The token of the row. */
  base(): Token | undefined {
    return this.#plain[0]?.column ?? (this.#pair && { baseOf: this.#pair.column });
  }

  /** The token that a trade is paid in. */
  quote(): Token | undefined {
    const named = this.#tokens.find(({ qualifier }) => /^(quote|counter|price)$/.test(qualifier));
    return (named ?? this.#plain[1])?.column ?? (this.#pair && { quoteOf: this.#pair.column });
  }
}

function isRepeated(column: SampleColumn['column']): boolean {
  return typeof column === 'object';
}
