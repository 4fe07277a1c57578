import { fetch, Pool, ProxyAgent, type Dispatcher } from 'undici';
import type { ProxyServer } from './proxy.js';

interface FetchOptions {
  readonly headers: Record<string, string>;
  readonly redirect: 'manual';
  readonly signal: AbortSignal;
}

/**
 * A connection through a proxy, for one request. It is not reused, since only closing it ends the
 * wait for a proxy that never answers, which would keep the process alive.
 */
export class Tunnel {
  /** The HTTP status with which the proxy refused to connect, if it did. */
  refusal: number | undefined;
  readonly #agent: ProxyAgent;

  constructor({ origin, authorization }: ProxyServer) {
    this.#agent = new ProxyAgent({
      uri: origin,
      token: authorization,
      clientFactory: (url, options) => this.#watch(new Pool(url, options)),
    });
  }

  fetch(url: URL, options: FetchOptions): Promise<Response> {
    // undici's types differ in small ways from the copy of them that Node's types hold.
    return fetch(url, { ...options, dispatcher: this.#agent }) as Promise<Response>;
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }

  /** Watches the request for the tunnel, whose outcome undici gives only as a message's text. */
  #watch(client: Dispatcher): Dispatcher {
    const connect = client.connect.bind(client);
    return Object.assign(client, {
      connect: async (options: Dispatcher.ConnectOptions) => {
        const reply = await connect(options).catch(withoutReconnecting);
        if (reply.statusCode !== 200) this.refusal = reply.statusCode;
        return reply;
      },
    });
  }
}

/** When a proxy hangs up, undici reconnects at once and without end, unless the code is another. */
function withoutReconnecting(error: NodeJS.ErrnoException): never {
  if (error.code !== 'UND_ERR_SOCKET') throw error;
  throw Object.assign(new Error('The proxy hung up', { cause: error }), { code: 'ECONNRESET' });
}
