import type { TimeRange } from '../util/duration.js';
import { isObject, objectsIn, stringsIn } from '../util/json.js';
import type { ApiRequest, Client } from './client.js';

const METRICS = '/metrics/api/v1';
/** GET is the method known to work, so POST is kept for what would not fit in a URL. */
const LONGEST_QUERY_STRING = 7000;

export type Sample = [seconds: number, value: string];

export interface Series {
  metric: Record<string, string>;
  value?: Sample;
  values?: Sample[];
}

export const samplesOf = ({ value, values }: Series): Sample[] => values ?? (value ? [value] : []);

export function instantQuery(client: Client, query: string, time: Date): Promise<Series[]> {
  return seriesFrom(client, '/query', { query, time: time.toISOString() });
}

export function rangeQuery(
  client: Client,
  query: string,
  range: TimeRange,
  step: string,
): Promise<Series[]> {
  return seriesFrom(client, '/query_range', { query, ...bounds(range), step });
}

export async function labelNames(
  client: Client,
  selector?: string,
  range?: TimeRange,
): Promise<string[]> {
  return stringsIn(await dataFrom(client, '/labels', lookup(selector, range)));
}

export async function labelValues(
  client: Client,
  label: string,
  selector?: string,
  range?: TimeRange,
): Promise<string[]> {
  return stringsIn(
    await dataFrom(client, `/label/${encodeURIComponent(label)}/values`, lookup(selector, range)),
  );
}

export async function labelSets(
  client: Client,
  selector: string,
  range: TimeRange,
  limit: number,
): Promise<Series['metric'][]> {
  const data = await dataFrom(client, '/series', {
    ...lookup(selector, range),
    limit: String(limit),
  });
  return objectsIn(data) as Series['metric'][];
}

export const metricNames = (client: Client, range?: TimeRange): Promise<string[]> =>
  labelValues(client, '__name__', undefined, range);

const bounds = ({ start, end }: TimeRange): Record<string, string> => ({
  start: start.toISOString(),
  end: end.toISOString(),
});

function lookup(
  selector: string | undefined,
  range: TimeRange | undefined,
): Record<string, string> {
  return { ...(selector && { 'match[]': selector }), ...(range && bounds(range)) };
}

async function seriesFrom(
  client: Client,
  path: string,
  parameters: Record<string, string>,
): Promise<Series[]> {
  const data = await dataFrom(client, path, parameters);
  const { resultType, result } = isObject(data) ? data : {};
  if (resultType === 'scalar' || resultType === 'string') {
    return [{ metric: {}, value: result as Sample }];
  }
  return objectsIn(result).map((series) => ({ metric: {}, ...series }));
}

async function dataFrom(
  client: Client,
  endpoint: string,
  parameters: Record<string, string>,
): Promise<unknown> {
  const query = new URLSearchParams(parameters);
  const isLong = String(query).length > LONGEST_QUERY_STRING && !endpoint.startsWith('/label/');
  const request: ApiRequest = {
    ...(isLong ? { method: 'POST', body: query } : { method: 'GET', query }),
    path: METRICS + endpoint,
    shared: true,
    help: 'Fix the query, then try again.',
  };
  const reply = await client.json(request);
  if (reply.status === 'success' && isAnswer(endpoint, reply)) return reply.data;
  const isTheQuery = reply.errorType === 'bad_data' || reply.errorType === 'execution';
  throw client.errorFor(request, { status: isTheQuery ? 422 : 200, body: JSON.stringify(reply) });
}

/** A store that could not be reached shows as a warning on a success, and a name that it holds would seem not to exist. */
function isAnswer(endpoint: string, { data, warnings }: Record<string, unknown>): boolean {
  if (endpoint.startsWith('/query')) return isObject(data);
  return stringsIn(warnings).length === 0 || (Array.isArray(data) && data.length > 0);
}
