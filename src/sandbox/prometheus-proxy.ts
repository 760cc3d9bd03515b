import { Transport } from '../coralogix/transport.js';
import { CxError } from '../source/findings/errors.js';
import type { Handler } from '../server/http.js';
import { Refusal, type Route } from './route.js';

const TIMEOUT_SECONDS = 60;

/** Answers the metrics API from a real Prometheus. The caller's key is not passed on. */
export function prometheusRoutes(address: string): Route[] {
  const handle = proxyTo(address);
  return ['GET', 'POST'].map((method) => [
    method,
    '/metrics/api/v1/(?:query|query_range|labels|series|label/[^/]+/values)',
    handle,
  ]);
}

function proxyTo(address: string): Handler {
  if (!/^https?:\/\//.test(address) || !URL.canParse(address)) {
    throw new CxError(
      'usage',
      'bad-url',
      `"${address}" is not the URL of a Prometheus.`,
      'Write it like http://localhost:9090.',
    );
  }
  const transport = new Transport(TIMEOUT_SECONDS, {});
  return async ({ method, url, body }) => {
    try {
      const reply = await transport.send({
        method: method === 'POST' ? 'POST' : 'GET',
        url: new URL(
          address.replace(/\/+$/, '') + url.pathname.slice('/metrics'.length) + url.search,
        ),
        headers: { 'content-type': 'application/x-www-form-urlencoded' },
        body: body || undefined,
      });
      return { status: reply.status, type: 'application/json', body: reply.body };
    } catch (error) {
      throw error instanceof CxError
        ? new Refusal(502, `the sandbox cannot reach Prometheus: ${error.message}`)
        : error;
    }
  };
}
