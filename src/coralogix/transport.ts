import type { Dispatcher } from 'undici';
import { CxError, messageOf, systemCodeOf } from '../source/errors.js';
import type { Reply } from './api-error.js';
import type { Environment } from './profiles.js';
import { isLoopback } from './regions.js';

export interface Outgoing {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  url: URL;
  headers: Record<string, string>;
  body?: string;
}

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ENOTFOUND: 'there is no such host',
  EAI_AGAIN: 'the host name could not be looked up',
  ECONNRESET: 'the connection was reset',
  UND_ERR_SOCKET: 'the connection closed before the reply was complete',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'the connection closed before the reply was complete',
};

/** Sends one request and reads the whole reply. It follows no redirect, so the key goes to one host only. */
export class Transport {
  private dispatcher: Promise<Dispatcher> | undefined;

  constructor(
    private readonly timeoutSeconds: number,
    private readonly env: Environment,
  ) {}

  async send({ method, url, headers, body }: Outgoing): Promise<Reply> {
    const dispatcher = await (this.dispatcher ??= this.connect(url));
    const signal = AbortSignal.timeout(Math.ceil(this.timeoutSeconds * 1000));
    try {
      const path = url.pathname + url.search;
      const reply = await dispatcher.request({ origin: url.origin, path, method, headers, body, signal });
      const { 'retry-after': retryAfter, location } = reply.headers;
      return {
        status: reply.statusCode,
        body: await reply.body.text(),
        retryAfter: retryAfter?.toString(),
        location: location?.toString(),
      };
    } catch (error) {
      const request = `${method} ${url.origin}${url.pathname}`;
      if (signal.aborted) {
        const message = `${request} got no complete reply within ${this.timeoutSeconds} s.`;
        throw new CxError('unavailable', 'timeout', message, 'Try again, or raise --http-timeout.');
      }
      const code = systemCodeOf(error) ?? '';
      const help = /CERT|SIGNATURE/.test(code)
        ? 'If a proxy signs the certificate, name its CA file in NODE_EXTRA_CA_CERTS.'
        : 'Check the region, the network and HTTPS_PROXY.';
      throw new CxError('unavailable', 'unreachable', `${request} failed: ${CAUSES[code] ?? messageOf(error)}.`, help);
    }
  }

  private async connect({ protocol, hostname }: URL): Promise<Dispatcher> {
    // Loaded here, so that offline commands do not pay for it.
    const { Agent, EnvHttpProxyAgent } = await import('undici');
    const limits = { headersTimeout: 0, bodyTimeout: 0 };
    const httpsProxy = this.env.https_proxy || this.env.HTTPS_PROXY;
    // Through a proxy, plain HTTP would carry the key off this machine.
    if (!httpsProxy || (protocol === 'http:' && isLoopback(hostname))) return new Agent(limits);
    return new EnvHttpProxyAgent({ ...limits, httpsProxy, noProxy: this.env.no_proxy ?? this.env.NO_PROXY ?? '' });
  }
}
