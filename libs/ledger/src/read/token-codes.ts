import { tokenReader, type TokenNames } from '../fields/token.js';
import { keyName } from './balance-keys.js';

/** Each code takes memory in every table indexed by code, so later tokens get none. */
const MAX_CODES = 100_000;

/** Numbers a ledger's tokens from 1, in order of first appearance. */
export class TokenCodes {
  readonly tokens: string[] = [''];
  readonly walletColumns: readonly number[] | undefined;
  readonly #codes = new Map<string, number>();
  readonly #readToken: ReturnType<typeof tokenReader>;

  /** With `walletColumns`, it numbers running balances in place of tokens. */
  constructor(names: TokenNames, walletColumns?: readonly number[]) {
    this.walletColumns = walletColumns;
    this.#readToken = tokenReader(names);
  }

  /** Gives 0 for a token that is not wanted, and `undefined` for one that is bad or has no code. */
  codeOf(
    text: string,
    isWanted?: (token: string) => boolean,
    wallet: readonly string[] = [],
  ): number | undefined {
    const token = this.#readToken(text);
    if (typeof token !== 'string') return undefined;
    if (isWanted?.(token) === false) return 0;
    const name = this.walletColumns ? keyName(token, text, wallet) : token;
    if (!this.#codes.has(name) && this.#codes.size < MAX_CODES) {
      this.#codes.set(name, this.tokens.push(name) - 1);
    }
    return this.#codes.get(name);
  }
}
