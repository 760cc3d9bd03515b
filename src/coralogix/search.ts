import { keypathText, parseKeypath } from '../dataprime/keypath.js';
import { objectsIn, stringsIn } from '../util/json.js';
import { escapeRegex } from '../util/regex.js';
import type { Client } from './client.js';
import { metricNames } from './metrics.js';
import { pick } from './replies.js';

// Coralogix's searches by meaning, in the rows that its own cx prints.

type Rows = Record<string, unknown>[];

export const MOST_RESULTS = 100;
export const MOST_METRICS = 5;

const clamp = (limit: number): number => Math.min(MOST_RESULTS, Math.max(1, limit));

async function askIndex(
  client: Client,
  path: string,
  parameters: Record<string, string>,
  limit: number,
): Promise<Rows> {
  const query = new URLSearchParams({ ...parameters, limit: String(clamp(limit)) });
  const { results, queries } = await client.json({
    method: 'GET',
    path: `/api/v1/olly-kb/${path}`,
    query,
  });
  return objectsIn(results ?? queries);
}

const picking =
  (keys: string) =>
  (rows: Rows): Rows =>
    rows.map((row) => pick(row, keys));

export function searchDashboards(client: Client, text: string, limit: number): Promise<Rows> {
  return askIndex(client, 'dashboards/semantic-search', { query_text: text }, limit).then(
    picking(
      'dashboard_id dashboard_name dashboard_folder description semantic_description widget_count similarity',
    ),
  );
}

export function searchQueries(client: Client, text: string, limit: number): Promise<Rows> {
  return askIndex(client, 'dashboards/queries/search', { query_text: text }, limit).then(
    picking(
      'query_text similarity dashboard_name dashboard_folder widget_title widget_type query_context extracted_fields',
    ),
  );
}

export function searchQueriesByField(client: Client, field: string, limit: number): Promise<Rows> {
  return askIndex(client, 'queries/by-field', { field_path: field }, limit).then(
    picking('query_text dashboard_name widget_title matched_fields'),
  );
}

/** `pattern` is a part of the name, or with `*` in it, the whole name. */
export async function metricsNamedLike(
  client: Client,
  pattern: string,
  among?: string[],
): Promise<string[]> {
  const glob = new RegExp(`^${pattern.split(/\*+/).map(escapeRegex).join('.*')}$`);
  return (among ?? (await metricNames(client))).filter((name) =>
    pattern.includes('*') ? glob.test(name) : name.includes(pattern),
  );
}

export async function searchMetrics(
  client: Client,
  text: string,
  limit = MOST_METRICS,
): Promise<Rows> {
  const body = { query: text, limit };
  const { results } = await client.json({
    method: 'POST',
    path: '/api/v1/semantic-search/metrics',
    body,
  });
  return picking('metric_name description metric_type metric_suffixes similarity_score')(
    objectsIn(results),
  );
}

export async function searchFields(
  client: Client,
  text: string,
  dataset: string,
  limit: number,
): Promise<Rows> {
  const body = { query: text, dataset_type: dataset, limit: clamp(limit) };
  const { results } = await client.json({
    method: 'POST',
    path: '/api/v1/semantic-search/fields',
    body,
  });
  return objectsIn(results).flatMap((row) => {
    const [top = '', ...keys] = stringsIn(row.path_array);
    const root = top.startsWith('$') ? parseKeypath(top)?.root : undefined;
    if (!root) return [];
    const similarity = row.similarity_score ?? null;
    return {
      dataprime_path: keypathText({ root, keys }),
      top_level_key: top,
      path: keys,
      description: row.description ?? null,
      similarity,
    };
  });
}

export async function searchValues(
  client: Client,
  text: string,
  dataset: string,
  limit: number,
  offset: number,
): Promise<Rows> {
  const body = { query: text, dataset_type: dataset, limit: clamp(limit), offset };
  const { matches } = await client.json({ method: 'POST', path: '/api/v1/search-by-value', body });
  return picking('key_matched value similarity_score')(objectsIn(matches));
}
