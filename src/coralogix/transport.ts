import type * as Undici from 'undici';
import { CxError, messageOf, systemCodeOf } from '../source/findings/errors.js';
import { lazily } from '../util/lazy.js';
import type { Reply } from './api-error.js';
import type { Environment } from './profiles.js';
import { proxyIn } from './proxy.js';
import { requireEncrypted } from './regions.js';

const undici = lazily<typeof Undici>('undici');

export interface Outgoing {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  url: URL;
  headers: Record<string, string>;
  body?: string;
}

export interface Incoming extends Reply {
  /** Without a length or chunks, a body that was cut off ends just as a whole one does. */
  mayBeCut: boolean;
}

export const CUT_OFF = 'the connection closed before the reply was complete';
export const CHECK_NETWORK = 'Check the region, the network and HTTPS_PROXY.';

const LONGEST_CONNECT_MS = 10_000;

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ENOTFOUND: 'there is no such host',
  EAI_AGAIN: 'the host name could not be looked up',
  ECONNRESET: 'the connection was reset',
  UND_ERR_CONNECT_TIMEOUT: 'no connection was made in time',
  UND_ERR_HEADERS_TIMEOUT: 'the proxy did not answer',
  UND_ERR_SOCKET: CUT_OFF,
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: CUT_OFF,
};

/** Sends one request and reads the whole reply. It follows no redirect, so the key goes to one host only. */
export class Transport {
  private dispatcher: Undici.Dispatcher | undefined;
  private proxyHost: string | undefined;
  private readonly timeoutMs: number;

  constructor(
    private readonly timeoutSeconds: number,
    private readonly env: Environment,
  ) {
    this.timeoutMs = Math.ceil(timeoutSeconds * 1000);
  }

  async send({ method, url, headers, body }: Outgoing): Promise<Incoming> {
    requireEncrypted(url);
    const dispatcher = (this.dispatcher ??= this.connect(url));
    const signal = AbortSignal.timeout(this.timeoutMs);
    try {
      const path = url.pathname + url.search;
      const reply = await dispatcher.request({
        origin: url.origin,
        path,
        method,
        headers,
        body,
        signal,
      });
      const { 'retry-after': retryAfter, location } = reply.headers;
      return {
        status: reply.statusCode,
        body: await reply.body.text(),
        retryAfter: retryAfter?.toString(),
        location: location?.toString(),
        mayBeCut: !('content-length' in reply.headers || 'transfer-encoding' in reply.headers),
      };
    } catch (error) {
      const request = `${method} ${url.origin}${url.pathname}`;
      if (!signal.aborted) throw this.failureOf(request, error);
      const message = `${request} got no complete reply within ${this.timeoutSeconds} s.`;
      throw new CxError('unavailable', 'timeout', message, 'Try again, or raise --http-timeout.');
    }
  }

  private failureOf(request: string, error: unknown): CxError {
    const failure = (code: string, cause: string, help: string): CxError =>
      new CxError('unavailable', code, `${request} failed: ${cause}.`, help);
    const code = systemCodeOf(error) ?? '';
    if (/CERT|SIGNATURE|PRX_TLS/.test(code)) {
      const help = 'If a proxy signs the certificate, name its CA file in NODE_EXTRA_CA_CERTS.';
      return failure('bad-certificate', messageOf(error), help);
    }
    // undici gives the status of a refused tunnel only in its message.
    const status = /^Proxy response \((\d+)\)/.exec(messageOf(error))?.[1];
    if (status) {
      const help =
        status === '407'
          ? 'Check the user and password in HTTPS_PROXY.'
          : 'Check that the proxy allows this host.';
      const cause = `the proxy ${this.proxyHost} answered ${status}`;
      return failure(Number(status) >= 500 ? 'unreachable' : 'proxy-refused', cause, help);
    }
    const help = this.proxyHost
      ? `Check the region, the network and the proxy ${this.proxyHost}.`
      : CHECK_NETWORK;
    return failure('unreachable', CAUSES[code] ?? messageOf(error), help);
  }

  private connect({ protocol }: URL): Undici.Dispatcher {
    // Through a proxy, plain HTTP would carry the key off this machine.
    const proxy = protocol === 'https:' ? proxyIn(this.env) : undefined;
    const { Agent, EnvHttpProxyAgent, Pool } = undici();
    // A request's signal does not reach a connection or tunnel that is still being made.
    const connect = { timeout: Math.min(this.timeoutMs, LONGEST_CONNECT_MS) };
    const limits = { headersTimeout: 0, bodyTimeout: 0, connect };
    if (!proxy) return new Agent(limits);
    this.proxyHost = proxy.host;
    return new EnvHttpProxyAgent({
      ...limits,
      // Left out, this would be read from HTTP_PROXY, which we never use.
      httpProxy: '',
      httpsProxy: proxy.url,
      noProxy: proxy.noProxy,
      proxyTls: connect,
      clientFactory: (origin, options) =>
        new Pool(origin, { ...options, headersTimeout: this.timeoutMs }),
    });
  }
}
