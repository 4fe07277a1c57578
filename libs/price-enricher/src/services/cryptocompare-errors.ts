import type { Reply } from './send-request.js';
import { at, numberAt, textAt } from './json.js';
import { RATE_LIMITED, refused, statusProblem, type Problem } from './problems.js';

const RATE_LIMIT_TYPE = 99;
const LONG_WINDOWS = ['hour', 'day', 'month'];

const KEY_REMEDY =
  'Set CRYPTOCOMPARE_API_KEY to the key of a subscription, or pass --prices defillama.';

export const KEY_UNSENDABLE: Problem = {
  code: 'PRICE_KEY_MALFORMED',
  reason: 'was not asked, as the API key holds a space, a line break or a non-ASCII character',
  remedy: KEY_REMEDY,
};

/** The error message, from either of the service's error formats. The older comes with HTTP 200. */
function errorOf(body: unknown): string | undefined {
  if (at(body, 'Response') === 'Error') return textAt(body, 'Message') ?? '';
  return textAt(body, 'Err', 'message');
}

/** Whether the body means "no such price", which the service reports as an error. */
export function isNoSuchPrice(body: unknown): boolean {
  return (
    /market does not exist|no data for the \w*symbol/i.test(errorOf(body) ?? '') ||
    at(body, 'ParamWithError') === 'fsym'
  );
}

export function problemOf({ status, body }: Reply, hasKey: boolean): Problem | undefined {
  const serverMessage = errorOf(body);
  if (numberAt(body, 'Type') === RATE_LIMIT_TYPE || status === 429) {
    const exceeded = LONG_WINDOWS.findLast((window) => isQuotaExceeded(body, window));
    if (!exceeded) return { ...RATE_LIMITED, serverMessage };
    const reason = `${RATE_LIMITED.reason} for the rest of the ${exceeded}`;
    return { ...RATE_LIMITED, reason, isTransient: false, serverMessage };
  }
  if (status === 401 || status === 403 || /\b(auth|api) key\b/i.test(serverMessage ?? '')) {
    const reason = hasKey ? 'refused the API key' : 'refused a request with no API key';
    return { code: 'PRICE_KEY_REFUSED', reason, remedy: KEY_REMEDY, serverMessage };
  }
  if (isNoSuchPrice(body)) return undefined;
  return (
    statusProblem(status, serverMessage) ??
    (serverMessage === undefined ? undefined : refused(status, serverMessage))
  );
}

function isQuotaExceeded(body: unknown, window: string): boolean {
  const made = numberAt(body, 'RateLimit', 'calls_made', window) ?? 0;
  return made > (numberAt(body, 'RateLimit', 'max_calls', window) ?? Infinity);
}
