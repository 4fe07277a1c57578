/** What went wrong with a request, before it is known whether another attempt will do better. */
export interface Problem {
  readonly code: string;
  /** A clause that follows the service's name. */
  readonly reason: string;
  readonly remedy: string;
  /** Whether it may pass within seconds. */
  readonly isPassing?: boolean;
  /** The server's own words. */
  readonly said?: string;
}

const TRY_LATER = 'Run again later, or choose another price source.';

export const RATE_LIMITED: Problem = {
  code: 'PRICE_RATE_LIMITED',
  reason: 'has rate limited us',
  remedy: 'Wait, and run again: the closing prices fetched so far are cached.',
  isPassing: true,
};

export function timedOut(milliseconds: number): Problem {
  return {
    code: 'PRICE_TIMED_OUT',
    reason: `did not answer within ${milliseconds / 1000} s`,
    remedy: TRY_LATER,
    isPassing: true,
  };
}

export function unreachable(errorCode: string | undefined): Problem {
  return {
    code: 'PRICE_UNREACHABLE',
    reason: `could not be reached${errorCode ? ` (${errorCode})` : ''}`,
    remedy: 'Check the connection, or use a price file.',
    isPassing: true,
  };
}

export function badResponse(what: string, isPassing = false): Problem {
  return {
    code: 'PRICE_BAD_RESPONSE',
    reason: `sent ${what}`,
    remedy: 'Check for a proxy or a sign-in page in the way, or run again later.',
    isPassing,
  };
}

export function refused(status: number, said: string | undefined): Problem {
  return {
    code: 'PRICE_REQUEST_REFUSED',
    reason: `refused the request (HTTP ${status})`,
    remedy: TRY_LATER,
    said,
  };
}

/** What an HTTP status means when the service gives it no meaning of its own. */
export function statusProblem(status: number, said: string | undefined): Problem | undefined {
  if (status < 300) return undefined;
  if (status < 400) {
    return {
      code: 'PRICE_REDIRECTED',
      reason: `sent a redirect (HTTP ${status}), which is never followed`,
      remedy: 'If you trust the new address, make it the base URL.',
    };
  }
  if (status === 429) return { ...RATE_LIMITED, said };
  if (status < 500) return refused(status, said);
  return {
    code: 'PRICE_UNAVAILABLE',
    reason: `is out of order (HTTP ${status})`,
    remedy: TRY_LATER,
    isPassing: true,
    said,
  };
}
