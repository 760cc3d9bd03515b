import { DashboardStore } from './dashboard-store.js';
import { FolderStore } from './folder-store.js';
import { json, serveLocally, type Handler, type LocalServer, type Request } from '../preview/http.js';
import { managementRoutes } from './management-routes.js';
import { pageRoutes } from './pages.js';
import { prometheusProxy } from './prometheus-proxy.js';
import { dispatch, Refusal, type Route } from './route.js';

export interface SandboxOptions {
  /** The default, 0, picks a free one. */
  port?: number;
  /** The URL of a Prometheus that answers the metrics API. */
  prometheus?: string;
}

const cannot =
  (what: string): Handler =>
  () => {
    throw new Refusal(501, `the sandbox cannot ${what}`);
  };

/** Starts a stand-in for one Coralogix team. It keeps its dashboards in memory. */
export function startSandbox({ port = 0, prometheus }: SandboxOptions = {}): Promise<LocalServer> {
  const store = new DashboardStore(new FolderStore());
  const metrics = prometheus ? prometheusProxy(prometheus) : cannot('run PromQL without --prometheus URL');
  const pages = pageRoutes(store);
  const api: Route[] = [
    ...managementRoutes(store),
    ...['GET', 'POST'].map((method): Route => [
      method,
      '/metrics/api/v1/(?:query|query_range|labels|series|label/[^/]+/values)',
      metrics,
    ]),
    ['POST', '/api/v1/dataprime/query', cannot('run DataPrime or Lucene')],
    ['POST', '/api/v1/(?:semantic-search/\\w+|search-by-value)', cannot('search')],
    ['GET', '/api/v1/olly-kb/.+', cannot('search')],
  ];
  return serveLocally(port, async (request) => {
    try {
      const isPage = /^\/(dashboards\/|favicon|$)/.test(request.url.pathname);
      return await (isPage ? dispatch(pages, request) : dispatch(api, authorized(request)));
    } catch (error) {
      if (error instanceof Refusal) return json({ code: error.status, message: error.message }, error.status);
      throw error;
    }
  });
}

function authorized(request: Request): Request {
  if (/^Bearer \S/.test(request.headers.authorization ?? '')) return request;
  throw new Refusal(401, 'send any key as "Authorization: Bearer <key>"');
}
