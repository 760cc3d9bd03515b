import { serveLocally, type LocalServer, type Request } from '../server/http.js';
import { isObject, stringsIn, tryParseJson } from '../util/json.js';
import { readPolicies } from '../telemetry/policies.js';
import { DashboardStore } from './dashboard-store.js';
import { dataprimeRoutes } from './dataprime-routes.js';
import { FolderStore } from './folder-store.js';
import { managementRoutes } from './management-routes.js';
import { metricsRoutes } from './metrics-routes.js';
import { readOpenMetrics } from './openmetrics.js';
import { pageRoutes } from './pages.js';
import { prometheusRoutes } from './prometheus-proxy.js';
import { answeringRefusals, dispatch, Refusal, type Route } from './route.js';
import { loadedDataset, RowStore } from './row-store.js';
import { searchRoutes } from './search-routes.js';
import { SHOP_POLICIES, shopLogs, shopSpans } from './shop/events.js';
import { shopMetrics } from './shop/metrics.js';
import { Incident } from './shop/model.js';
import { SHOP_SLOS } from './shop/slos.js';
import { sloRoutes } from './slo-routes.js';

/** Each kind of data that is not given comes from a made-up shop. */
export interface SandboxOptions {
  /** The default, 0, picks a free one. */
  port?: number;
  /** The URL of a Prometheus that answers the metrics API. */
  prometheus?: string;
  /** A file of OpenMetrics text with timestamps. */
  metrics?: string;
  /** Files of JSON lines. */
  logs?: string;
  spans?: string;
  /** A JSON file of TCO policies. */
  policies?: string;
}

/** Starts a stand-in for one Coralogix team. It keeps its dashboards in memory. */
export async function startSandbox(options: SandboxOptions = {}): Promise<LocalServer> {
  const incident = new Incident(Date.now());
  const dashboards = new DashboardStore(new FolderStore());
  const rows = rowStoreFor(options, incident);
  const metrics = metricsRoutesFor(options, incident);
  const pages = pageRoutes(dashboards);
  const api = [
    ...managementRoutes(dashboards),
    ...metrics,
    ...sloRoutes(options.prometheus || options.metrics ? [] : SHOP_SLOS),
    ...dataprimeRoutes(rows),
    ...searchRoutes(dashboards, rows, () => metricNamesFrom(metrics)),
  ];
  const handle = answeringRefusals((request) => {
    const isPage = /^\/(dashboards\/|favicon|$)/.test(request.url.pathname);
    return isPage ? dispatch(pages, request) : dispatch(api, authorized(request));
  });
  return serveLocally(options.port ?? 0, handle);
}

function rowStoreFor({ logs, spans, policies }: SandboxOptions, incident: Incident): RowStore {
  const datasets = {
    logs: logs ? loadedDataset(logs) : shopLogs(incident),
    spans: spans ? loadedDataset(spans) : shopSpans(incident),
  };
  const defaultPolicies = logs ? [] : SHOP_POLICIES;
  return new RowStore(datasets, policies ? readPolicies(policies) : defaultPolicies);
}

function metricsRoutesFor({ prometheus, metrics }: SandboxOptions, incident: Incident): Route[] {
  if (prometheus) return prometheusRoutes(prometheus);
  const series = metrics ? readOpenMetrics(metrics) : shopMetrics(incident);
  return metricsRoutes(() => series);
}

async function metricNamesFrom(routes: Route[]): Promise<string[]> {
  const url = new URL('http://localhost/metrics/api/v1/label/__name__/values');
  const reply = tryParseJson(
    (await dispatch(routes, { method: 'GET', url, headers: {}, body: '' })).body,
  );
  return stringsIn(isObject(reply) && reply.data);
}

function authorized(request: Request): Request {
  if (/^Bearer \S/.test(request.headers.authorization ?? '')) return request;
  throw new Refusal(401, 'send any key as "Authorization: Bearer <key>"');
}
