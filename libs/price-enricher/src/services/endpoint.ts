import { unescape } from 'node:querystring';
import { LedgerfoldError } from '@ledgerfold/core';

/** A text that shares this many characters in a row with a secret is taken to reveal it. */
const TELLING_RUN = 6;

/** Where a service is and how we sign in to it. Its secrets go into requests, and nowhere else. */
export class Endpoint {
  readonly #base: URL;
  readonly #authorization: string | undefined;
  readonly #secrets: string[];

  /** `variable` is where `baseUrl` came from, to name in its place. */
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

  /** The one part that is safe to print. */
  get host(): string {
    return this.#base.host;
  }

  /** Tells this server from every other. */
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

  /** Whether a server's words give away a secret, even in part. */
  isRevealedBy(text: string): boolean {
    const words = text.toLowerCase();
    return this.#secrets.some((secret) => {
      const run = Math.min(TELLING_RUN, secret.length);
      for (let start = 0; start + run <= secret.length; start++) {
        if (words.includes(secret.slice(start, start + run))) return true;
      }
      return false;
    });
  }
}

function base64(text: string): string {
  return Buffer.from(text).toString('base64');
}
