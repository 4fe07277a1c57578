import { tokenReader, type TokenNames } from '../fields/token.js';

/** Each code takes memory in every table indexed by code, so later tokens get none. */
const MAX_CODES = 100_000;

/** Numbers a ledger's tokens from 1, in order of first appearance. */
export class TokenCodes {
  readonly tokens: string[] = [''];
  readonly #codes = new Map<string, number>();
  readonly #readToken: ReturnType<typeof tokenReader>;

  constructor(names: TokenNames) {
    this.#readToken = tokenReader(names);
  }

  /** Gives 0 for a token that is not wanted, and `undefined` for one that is bad or has no code. */
  codeOf(text: string, isWanted?: (token: string) => boolean): number | undefined {
    const token = this.#readToken(text);
    if (typeof token !== 'string') return undefined;
    if (isWanted?.(token) === false) return 0;
    if (!this.#codes.has(token) && this.#codes.size < MAX_CODES) {
      this.#codes.set(token, this.tokens.push(token) - 1);
    }
    return this.#codes.get(token);
  }
}
