import { unescape } from 'node:querystring';
import { LedgerfoldError } from '@ledgerfold/core';

type Environment = Readonly<Record<string, string | undefined>>;

export interface ProxyServer {
  /** What messages call the proxy. It holds no credentials. */
  readonly name: string;
  readonly origin: string;
  readonly authorization: string | undefined;
}

/**
 * The proxy that the environment names for a URL, if any. The rules are those of undici's
 * `EnvHttpProxyAgent`, which cannot say whether it chose a proxy, as our errors must.
 */
export function proxyFor(target: URL, env: Environment): ProxyServer | undefined {
  const variable = (target.protocol === 'https:' ? ['HTTPS_PROXY', 'HTTP_PROXY'] : ['HTTP_PROXY'])
    .map((name) => spellingOf(name, env))
    .find((name) => env[name]);
  if (!variable || isExempt(target, env[spellingOf('NO_PROXY', env)] ?? '')) return undefined;
  return parseProxy(env[variable]!, variable);
}

/** A variable in lower case wins over the same in upper case. */
function spellingOf(name: string, env: Environment): string {
  return env[name.toLowerCase()] === undefined ? name : name.toLowerCase();
}

function isExempt({ protocol, hostname, port }: URL, noProxy: string): boolean {
  if (noProxy.trim() === '*') return true;
  const hostAndPort = `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`;
  const entries = noProxy.toLowerCase().match(/[^,\s]+/g) ?? [];
  return entries.some((entry) => {
    const suffix = `.${entry.replace(/^\*?\./, '')}`;
    return `.${hostname}`.endsWith(suffix) || `.${hostAndPort}`.endsWith(suffix);
  });
}

function parseProxy(text: string, variable: string): ProxyServer {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const isHttp = url?.protocol === 'http:' || url?.protocol === 'https:';
  // After an unescaped / ? or # in a password, the login would be taken for the host, and printed.
  if (!isHttp || `${url.pathname}${url.search}${url.hash}`.includes('@')) {
    throw new LedgerfoldError({
      code: 'USAGE_PROXY_URL',
      reason: `${variable} is not an http or https URL`,
      remedy:
        'Write it as http://host:port, or as http://user:password@host:port with any / ? or # ' +
        'in the password percent-encoded.',
    });
  }
  const login = Buffer.from(unescape(`${url.username}:${url.password}`)).toString('base64');
  return {
    name: `the proxy at ${url.host} (${variable})`,
    origin: url.origin,
    authorization: url.username || url.password ? `Basic ${login}` : undefined,
  };
}
