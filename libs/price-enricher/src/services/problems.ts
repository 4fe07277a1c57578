/** Why one attempt at a request failed. It becomes an error if there is no retry. */
export interface Problem {
  readonly code: string;
  /** A clause that follows the service's name. */
  readonly reason: string;
  readonly remedy: string;
  /** Whether a retry within seconds may succeed. */
  readonly isTransient?: boolean;
  /** The error message that the server sent. */
  readonly serverMessage?: string;
}

const TRY_LATER = 'Run again later, or choose another price source.';
const CHECK_PROXY = 'Check the proxy, or list the host in NO_PROXY to connect directly.';

export const RATE_LIMITED: Problem = {
  code: 'PRICE_RATE_LIMITED',
  reason: 'has rate limited us',
  remedy: 'Wait, and run again: the closing prices fetched so far are cached.',
  isTransient: true,
};

export function timedOut(milliseconds: number): Problem {
  return {
    code: 'PRICE_TIMED_OUT',
    reason: `did not answer within ${milliseconds / 1000} s`,
    remedy: TRY_LATER,
    isTransient: true,
  };
}

export function unreachable(errorCode: string | undefined): Problem {
  return {
    code: 'PRICE_UNREACHABLE',
    reason: `could not be reached${errorCode ? ` (${errorCode})` : ''}`,
    remedy: 'Check the connection, or use a price file.',
    isTransient: true,
  };
}

/** `proxy` is the proxy's name in messages. `status` is its answer to the request for a tunnel. */
export function proxyRefused(proxy: string, status: number): Problem {
  const reason = `could not be reached, as ${proxy}`;
  if (status === 407) {
    return {
      code: 'PRICE_PROXY_REFUSED',
      reason: `${reason} wants a valid user name and password (HTTP 407)`,
      remedy: 'Give them in that variable, as http://user:password@host:port.',
    };
  }
  return {
    code: 'PRICE_PROXY_REFUSED',
    reason: `${reason} refused the connection (HTTP ${status})`,
    remedy: CHECK_PROXY,
    isTransient: status >= 500,
  };
}

/** Adds to a failed connection that it went through a proxy, which may be the cause. */
export function throughProxy(problem: Problem, proxy: string): Problem {
  return { ...problem, reason: `${problem.reason} through ${proxy}`, remedy: CHECK_PROXY };
}

export function badResponse(what: string, isTransient = false): Problem {
  return {
    code: 'PRICE_BAD_RESPONSE',
    reason: `sent ${what}`,
    remedy: 'Check for a proxy or a sign-in page in the way, or run again later.',
    isTransient,
  };
}

export function refused(status: number, serverMessage: string | undefined): Problem {
  return {
    code: 'PRICE_REQUEST_REFUSED',
    reason: `refused the request (HTTP ${status})`,
    remedy: TRY_LATER,
    serverMessage,
  };
}

/** What an HTTP status means when the service gives it no meaning of its own. */
export function statusProblem(
  status: number,
  serverMessage: string | undefined,
): Problem | undefined {
  if (status < 300) return undefined;
  if (status < 400) {
    return {
      code: 'PRICE_REDIRECTED',
      reason: `sent a redirect (HTTP ${status}), which is never followed`,
      remedy: 'If you trust the new address, make it the base URL.',
    };
  }
  if (status === 429) return { ...RATE_LIMITED, serverMessage };
  if (status < 500) return refused(status, serverMessage);
  return {
    code: 'PRICE_UNAVAILABLE',
    reason: `is out of order (HTTP ${status})`,
    remedy: TRY_LATER,
    isTransient: true,
    serverMessage,
  };
}
