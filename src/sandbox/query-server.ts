import type { Dataset } from '../dataprime/engine/environment.js';
import type { DataRow } from '../dataprime/engine/rows.js';
import type { StoredSeries } from '../promql/engine/series.js';
import { serveLocally, type LocalServer } from '../server/http.js';
import { isInRange } from '../telemetry/row-files.js';
import { dataprimeRoutes } from './dataprime-routes.js';
import { metricsRoutes } from './metrics-routes.js';
import { answeringRefusals, dispatch } from './route.js';
import { RowStore } from './row-store.js';

export interface Telemetry {
  series: StoredSeries[];
  logs: DataRow[];
  spans: DataRow[];
}

/** The sandbox's query APIs alone, over data that is in memory. Both tiers have all of it. */
export function startQueryServer({ series, logs, spans }: Telemetry): Promise<LocalServer> {
  const rows = new RowStore({ logs: datasetOf(logs), spans: datasetOf(spans) }, []);
  const routes = [...metricsRoutes(() => series), ...dataprimeRoutes(rows)];
  return serveLocally(
    0,
    answeringRefusals((request) => dispatch(routes, request)),
  );
}

function datasetOf(rows: DataRow[]): Dataset {
  return (range, visit) => void rows.every((row) => !isInRange(row, range) || visit(row));
}
