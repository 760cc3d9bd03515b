import type { Client } from '../coralogix/client.js';
import { runDataprime, type DataprimeResult } from '../coralogix/dataprime.js';
import { instantQuery, rangeQuery, type Series as MetricSeries } from '../coralogix/metrics.js';
import { widgetTraitsOf, type QuerySite } from '../dashboard/queries.js';
import { secondsIn, type TimeRange } from '../util/duration.js';
import { groupLabels } from './body.js';
import type { Filled } from './fill.js';
import type { Request } from './request.js';
import { seriesFromMetrics, seriesFromRows, type Series } from './series.js';

/** What one query of a widget gave. */
export interface Answer extends Request {
  series: Series[];
  rows: DataprimeResult['rows'];
  /** The server's warnings about a DataPrime query. */
  warnings: DataprimeResult['warnings'];
  statistics?: DataprimeResult['statistics'];
}

/** How much of a DataPrime query's result to ask for. */
export interface Extent {
  range: TimeRange;
  limit: number;
}

/** The most that the frequent tier returns. */
export const MOST_ROWS = 12_000;
const MOST_TABLE_ROWS = 100;
const MOST_STEPS = 1000;

export const hasData = ({ series, rows }: Answer): boolean => series.length + rows.length > 0;

export async function answerTo(
  client: Client,
  request: Request,
  extent = wholeOf(request),
  run = runDataprime,
): Promise<Answer> {
  const { site, body, filled, text, tier } = request;
  if (site.language === 'promql') {
    const series = seriesFromMetrics(await runPromql(client, site, { ...filled, text }));
    return { ...request, series, rows: [], warnings: [] };
  }
  const { rows, warnings, statistics } = await run(client, {
    query: text,
    tier,
    ...extent,
  });
  const series = seriesFromRows(rows, text, groupLabels(body));
  return { ...request, series, rows, warnings, statistics };
}

function wholeOf({ site, filled }: Request): Extent {
  const isTable = site.visualization
    ? site.visualization.draws === 'rows'
    : widgetTraitsOf(site)?.listsRows;
  return { range: filled.range, limit: isTable ? MOST_TABLE_ROWS : MOST_ROWS };
}

/** Runs PromQL as its widget would. */
export function runPromql(
  client: Client,
  { instant }: QuerySite,
  { text, range, interval }: Filled,
): Promise<MetricSeries[]> {
  const step = Math.max(interval, Math.ceil(secondsIn(range) / MOST_STEPS));
  return instant
    ? instantQuery(client, text, range.end)
    : rangeQuery(client, text, range, `${step}s`);
}
