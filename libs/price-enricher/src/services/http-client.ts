import { setTimeout } from 'node:timers/promises';
import { LedgerfoldError } from '@ledgerfold/core';
import { Endpoint } from './endpoint.js';
import { exchange, type Reply } from './exchange.js';
import { badResponse, type Problem } from './problems.js';

export interface Timing {
  /** For one attempt, body and all. */
  readonly timeoutMs: number;
  readonly attempts: number;
  /** The wait before the second attempt. It doubles for each one after. */
  readonly backoffMs: number;
  /** A `Retry-After` longer than this is a failure at once. */
  readonly longestWaitMs: number;
  /** The least time between requests. */
  readonly intervalMs: number;
  sleep(milliseconds: number, signal?: AbortSignal): Promise<void>;
}

export interface ServiceOptions {
  /** Keys, base URLs and the cache folder. `process.env` by default. */
  readonly env: Record<string, string | undefined>;
  readonly timing?: Partial<Timing>;
}

export interface Service {
  readonly name: string;
  readonly publicUrl: string;
  /** The environment variable that overrides `publicUrl`. */
  readonly urlVariable: string;
  /** The pace that the server at `publicUrl` tolerates. */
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

const LONGEST_QUOTATION = 200;

/** Gets JSON from one service, at its pace and with bounded retries. */
export class HttpClient {
  readonly #service: Service;
  readonly #endpoint: Endpoint;
  readonly #timing: Timing;
  #nextTurn = 0;

  constructor(service: Service, { env, timing }: ServiceOptions) {
    const { publicUrl, urlVariable, apiKey, intervalMs = 0 } = service;
    const override = env[urlVariable];
    this.#service = service;
    this.#endpoint = new Endpoint(override || publicUrl, urlVariable, apiKey);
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
    const url = this.#endpoint.url(path, query);
    for (let attempt = 1; ; attempt++) {
      await this.#waitForTurn(signal);
      const outcome = await exchange(url, this.#endpoint.headers, timeoutMs, signal);
      const reply = 'status' in outcome ? outcome : undefined;
      const problem = 'status' in outcome ? this.#problemOf(outcome) : outcome;
      if (!problem) return reply!;

      const askedMs = reply?.retryAfterMs ?? 0;
      if (askedMs > longestWaitMs) {
        const reason = `${problem.reason}, and asks for a wait of ${Math.ceil(askedMs / 1000)} s`;
        throw this.error({ ...problem, reason });
      }
      if (!problem.isPassing || attempt >= attempts) throw this.error(problem);
      await sleep(Math.max(askedMs, backoffMs * 2 ** (attempt - 1)), signal);
    }
  }

  error({ code, reason, remedy, said }: Problem): LedgerfoldError {
    const isQuotable = said && !this.#endpoint.isRevealedBy(said);
    const quotation = isQuotable ? `: "${said.slice(0, LONGEST_QUOTATION)}"` : '';
    const who = `${this.#service.name} at ${this.#endpoint.host}`;
    return new LedgerfoldError({ code, reason: `${who} ${reason}${quotation}`, remedy });
  }

  /** For JSON that the service's documentation does not describe. */
  malformed(): LedgerfoldError {
    return this.error(badResponse('JSON of an unknown shape'));
  }

  #problemOf(reply: Reply): Problem | undefined {
    const problem = this.#service.problemOf(reply);
    if (problem || reply.body !== undefined) return problem;
    return badResponse('something other than JSON', true);
  }

  async #waitForTurn(signal?: AbortSignal): Promise<void> {
    const now = performance.now();
    const turn = Math.max(now, this.#nextTurn);
    this.#nextTurn = turn + this.#timing.intervalMs;
    if (turn > now) await this.#timing.sleep(turn - now, signal);
  }
}
