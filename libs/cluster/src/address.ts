import { isIP } from 'node:net';
import { LedgerfoldError } from '@ledgerfold/core';
import type { RedisOptions } from 'ioredis';

const DEFAULT_PORT = 6379;

type Destination = Pick<RedisOptions, 'host' | 'port' | 'db' | 'username' | 'password' | 'tls'>;

/** A parsed Redis URL. As a string, it leaves out the user and the password. */
export class Address {
  readonly #name: string;
  readonly #destination: Destination;

  constructor(text: string) {
    try {
      const url = new URL(text);
      this.#destination = destinationOf(url);
      this.#name = `${url.protocol}//${url.host}${url.pathname}`;
    } catch {
      // The error quotes none of the URL, since any part of a malformed one may be the password.
      throw new LedgerfoldError({
        code: 'USAGE_REDIS_URL',
        reason: 'the Redis URL is not of the form redis://[[user]:password@]host[:port][/database]',
        remedy: 'Write rediss:// for TLS, and percent-encode any / ? # or % in the password.',
      });
    }
  }

  get destination(): Destination {
    return this.#destination;
  }

  /** An error's message without the password, which Redis echoes when it rejects a command. */
  explain(error: unknown): string {
    const { message, code } = error as NodeJS.ErrnoException;
    const text = (message || String(code ?? error)).replace(/, with args beginning.*|\.?\s*$/s, '');
    const { password } = this.#destination;
    return password ? text.replaceAll(password, '***') : text;
  }

  toString(): string {
    return this.#name;
  }
}

function destinationOf(url: URL): Destination {
  const isPlain = /^(\/\d*)?$/.test(url.pathname + url.search + url.hash);
  if (!/^rediss?:$/.test(url.protocol) || !url.hostname || !isPlain) throw new SyntaxError();
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return {
    host,
    port: Number(url.port || DEFAULT_PORT),
    db: Number(url.pathname.slice(1)),
    username: decodeURIComponent(url.username) || undefined,
    password: decodeURIComponent(url.password) || undefined,
    tls: url.protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
  };
}
