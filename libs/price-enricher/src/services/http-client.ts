import { setTimeout } from 'node:timers/promises';
import { LedgerfoldError } from '@ledgerfold/core';
import { Endpoint } from './endpoint.js';
import { badResponse, type Problem } from './problems.js';
import { proxyFor, type ProxyServer } from './proxy.js';
import { sendRequest, type Reply } from './send-request.js';

export interface Timing {
  /** The timeout of one attempt, including reading the body. */
  readonly timeoutMs: number;
  readonly attempts: number;
  /** The wait before the second attempt. It doubles for each one after. */
  readonly backoffMs: number;
  /** A request fails without a retry if `Retry-After` is longer than this. */
  readonly longestWaitMs: number;
  /** The minimum time between requests. */
  readonly intervalMs: number;
  sleep(milliseconds: number, signal?: AbortSignal): Promise<void>;
}

export interface ServiceOptions {
  /** Keys, base URLs, proxies and the cache folder. `process.env` by default. */
  readonly env: Record<string, string | undefined>;
  readonly timing?: Partial<Timing>;
}

export interface Service {
  readonly name: string;
  readonly publicUrl: string;
  /** The environment variable that overrides `publicUrl`. */
  readonly urlVariable: string;
  /** The minimum time between requests to `publicUrl`, to stay within its rate limit. */
  readonly intervalMs?: number;
  readonly apiKey?: string;
  /** What is wrong with a reply, if anything. "No such price" is an answer, not a problem. */
  problemOf(reply: Reply): Problem | undefined;
}

const DEFAULT_TIMING: Timing = {
  timeoutMs: 10_000,
  attempts: 3,
  backoffMs: 500,
  longestWaitMs: 30_000,
  intervalMs: 0,
  sleep: (milliseconds, signal) => setTimeout(milliseconds, undefined, { signal }),
};

const MAX_MESSAGE_LENGTH = 200;

/** Fetches JSON from one service, with rate limiting and a bounded number of retries. */
export class HttpClient {
  readonly #service: Service;
  readonly #endpoint: Endpoint;
  readonly #proxy: ProxyServer | undefined;
  readonly #timing: Timing;
  #nextRequestAt = 0;

  constructor(service: Service, { env, timing }: ServiceOptions) {
    const { publicUrl, urlVariable, apiKey, intervalMs = 0 } = service;
    const override = env[urlVariable];
    this.#service = service;
    this.#endpoint = new Endpoint(override || publicUrl, urlVariable, apiKey);
    this.#proxy = proxyFor(new URL(this.#endpoint.address), env);
    this.#timing = { ...DEFAULT_TIMING, ...(!override && { intervalMs }), ...timing };
  }

  get address(): string {
    return this.#endpoint.address;
  }

  async get(
    path: string,
    query: Record<string, string | number>,
    signal?: AbortSignal,
  ): Promise<Reply> {
    const { timeoutMs, attempts, backoffMs, longestWaitMs, sleep } = this.#timing;
    const request = {
      url: this.#endpoint.url(path, query),
      headers: this.#endpoint.headers,
      proxy: this.#proxy,
    };
    for (let attempt = 1; ; attempt++) {
      await this.#throttle(signal);
      const outcome = await sendRequest(request, timeoutMs, signal);
      const reply = 'status' in outcome ? outcome : undefined;
      const problem = 'status' in outcome ? this.#problemOf(outcome) : outcome;
      if (!problem) return reply!;

      const askedMs = reply?.retryAfterMs ?? 0;
      if (askedMs > longestWaitMs) {
        const reason = `${problem.reason}, and asks for a wait of ${Math.ceil(askedMs / 1000)} s`;
        throw this.error({ ...problem, reason });
      }
      if (!problem.isTransient || attempt >= attempts) throw this.error(problem);
      await sleep(Math.max(askedMs, backoffMs * 2 ** (attempt - 1)), signal);
    }
  }

  error({ code, reason, remedy, serverMessage }: Problem): LedgerfoldError {
    const isQuotable = serverMessage && !this.#endpoint.isRevealedBy(serverMessage);
    const quotation = isQuotable ? `: "${serverMessage.slice(0, MAX_MESSAGE_LENGTH)}"` : '';
    const who = `${this.#service.name} at ${this.#endpoint.host}`;
    return new LedgerfoldError({ code, reason: `${who} ${reason}${quotation}`, remedy });
  }

  /** The error for JSON that does not match the service's documentation. */
  malformed(): LedgerfoldError {
    return this.error(badResponse('JSON of an unknown shape'));
  }

  #problemOf(reply: Reply): Problem | undefined {
    const problem = this.#service.problemOf(reply);
    if (problem || reply.body !== undefined) return problem;
    return badResponse('something other than JSON', true);
  }

  async #throttle(signal?: AbortSignal): Promise<void> {
    const now = performance.now();
    const sendAt = Math.max(now, this.#nextRequestAt);
    this.#nextRequestAt = sendAt + this.#timing.intervalMs;
    if (sendAt > now) await this.#timing.sleep(sendAt - now, signal);
  }
}
