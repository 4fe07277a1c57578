import { unescape } from 'node:querystring';
import { LedgerfoldError } from '@ledgerfold/core';

/** Text that shares this many consecutive characters with a secret counts as revealing it. */
const MIN_LEAK_LENGTH = 6;

/** A service's base URL and credentials. The credentials are used in requests and never printed. */
export class Endpoint {
  readonly #base: URL;
  readonly #authorization: string | undefined;
  readonly #secrets: string[];

  /**
   * `variable` is the environment variable that set `baseUrl`. Errors name it instead of the URL.
   */
  constructor(baseUrl: string, variable: string, apiKey?: string) {
    const base = URL.canParse(baseUrl) ? new URL(baseUrl) : undefined;
    if (base?.protocol !== 'http:' && base?.protocol !== 'https:') {
      throw new LedgerfoldError({
        code: 'USAGE_BASE_URL',
        reason: `${variable} is not an http or https URL`,
        remedy: 'Correct it, or unset it to use the public service.',
      });
    }
    const login = [base.username, base.password].map((part) => unescape(part));
    const basic = login.some(Boolean) ? base64(login.join(':')) : undefined;
    this.#authorization = apiKey ? `Apikey ${apiKey}` : basic && `Basic ${basic}`;
    // Paid plans and proxies also put keys in the path or the query.
    this.#secrets = [apiKey, basic, ...login, ...base.pathname.split('/'), base.search.slice(1)]
      .flatMap((secret) => (secret ? [secret, encodeURIComponent(secret), base64(secret)] : []))
      .map((secret) => secret.toLowerCase());
    base.username = base.password = '';
    base.pathname = base.pathname.replace(/\/*$/, '/');
    this.#base = base;
  }

  /** The only part of the URL that is safe to print. */
  get host(): string {
    return this.#base.host;
  }

  /** The base URL, which identifies the server in cache keys. It may hold a secret. */
  get address(): string {
    return this.#base.href;
  }

  get headers(): Record<string, string> {
    const authorization = this.#authorization;
    return { accept: 'application/json', ...(authorization && { authorization }) };
  }

  url(path: string, query: Record<string, string | number>): URL {
    const url = new URL(this.#base);
    url.pathname += path;
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, String(value));
    return url;
  }

  /** Whether a message from the server holds a secret, or part of one. */
  isRevealedBy(text: string): boolean {
    const lowerCase = text.toLowerCase();
    return this.#secrets.some((secret) => {
      const run = Math.min(MIN_LEAK_LENGTH, secret.length);
      for (let start = 0; start + run <= secret.length; start++) {
        if (lowerCase.includes(secret.slice(start, start + run))) return true;
      }
      return false;
    });
  }
}

function base64(text: string): string {
  return Buffer.from(text).toString('base64');
}
