import { parseJson, textAt } from './json.js';
import {
  badResponse,
  proxyRefused,
  throughProxy,
  timedOut,
  unreachable,
  type Problem,
} from './problems.js';
import type { ProxyServer } from './proxy.js';

const MAX_BODY_BYTES = 16 * 1024 * 1024;

interface Request {
  readonly url: URL;
  readonly headers: Record<string, string>;
  readonly proxy: ProxyServer | undefined;
}

export interface Reply {
  readonly status: number;
  /** `undefined` if it is not JSON. */
  readonly body: unknown;
  readonly retryAfterMs: number | undefined;
}

/** Makes one request. The time-out covers the body too. It rejects only when aborted. */
export async function sendRequest(
  { url, headers, proxy }: Request,
  timeoutMs: number,
  signal?: AbortSignal,
): Promise<Reply | Problem> {
  // Only a run that uses a proxy pays for loading undici.
  const tunnel = proxy && new (await import('./tunnel.js')).Tunnel(proxy);
  const timeout = AbortSignal.timeout(timeoutMs);
  let response: Response | undefined;
  try {
    response = await (tunnel ?? globalThis).fetch(url, {
      headers,
      redirect: 'manual',
      signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
    });
    const text = await boundedText(response);
    if (text === undefined) return badResponse('far more than was asked for');
    const retryAfterMs = delayOf(response.headers.get('retry-after') ?? '');
    return { status: response.status, body: parseJson(text), retryAfterMs };
  } catch (error) {
    signal?.throwIfAborted();
    if (response && !timeout.aborted) return badResponse('an answer that was cut off', true);
    if (proxy && tunnel?.refusal) return proxyRefused(proxy.name, tunnel.refusal);
    // The error's message may quote the URL or a header, so only its code is kept.
    const problem = timeout.aborted
      ? timedOut(timeoutMs)
      : unreachable(textAt(error, 'cause', 'code'));
    return proxy ? throughProxy(problem, proxy.name) : problem;
  } finally {
    await tunnel?.close();
  }
}

async function boundedText({ body }: Response): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of body ?? []) {
    length += chunk.length;
    if (length > MAX_BODY_BYTES) return undefined;
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

/** `Retry-After` holds seconds or a date. */
function delayOf(retryAfter: string): number | undefined {
  const seconds = /^\d+(\.\d+)?$/.test(retryAfter) ? Number(retryAfter) : undefined;
  const delay = seconds === undefined ? Date.parse(retryAfter) - Date.now() : seconds * 1000;
  return delay > 0 ? delay : undefined;
}
