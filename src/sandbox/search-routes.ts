import { widgetsOf } from '../dashboard/layout.js';
import { queriesOf, type QuerySite } from '../dashboard/queries.js';
import { analyzeDataprime } from '../dataprime/analyze.js';
import { tokensOf } from '../dataprime/engine/text-search.js';
import { toText } from '../dataprime/engine/values.js';
import { keypathText, parseKeypath } from '../dataprime/keypath.js';
import { json, type Request } from '../server/http.js';
import { selectorsOf, metricOf } from '../promql/ast.js';
import { labelUses } from '../promql/label-uses.js';
import { parsePromql } from '../promql/parse.js';
import { leavesOf, type Leaf } from '../telemetry/leaves.js';
import { stringOr } from '../util/json.js';
import type { DashboardStore } from './dashboard-store.js';
import { bodyOf, type Route } from './route.js';
import type { RowStore } from './row-store.js';

// Coralogix searches by meaning. These rank by the words that a text shares with the question.

const SAMPLED_ROWS = 20_000;
const INDEX = '/api/v1/olly-kb';

function ranked<T>(
  items: T[],
  question: unknown,
  textOf: (item: T) => string,
): (T & { similarity: number })[] {
  const wanted = tokensOf(stringOr(question) ?? '');
  const scored = items.map((item) => {
    const tokens = tokensOf(textOf(item));
    const shared = wanted.filter((word) =>
      tokens.some((token) => token.includes(word) || (token.length > 3 && word.startsWith(token))),
    );
    // Of two texts that have every word, the shorter is the closer.
    return {
      ...item,
      similarity:
        (shared.length / (wanted.length || 1)) *
        (0.9 + 0.1 * Math.min(1, shared.length / (tokens.length || 1))),
    };
  });
  return scored
    .filter(({ similarity }) => similarity > 0)
    .sort((a, b) => b.similarity - a.similarity);
}

const first = <T>(items: T[], limit: unknown, offset: unknown = 0): T[] =>
  items.slice(Number(offset)).slice(0, Number(limit) || 10);

export function searchRoutes(
  dashboards: DashboardStore,
  rows: RowStore,
  metricNames: () => Promise<string[]>,
): Route[] {
  const asked = ({ url }: Request): Record<string, string> => Object.fromEntries(url.searchParams);
  return [
    [
      'GET',
      `${INDEX}/dashboards/semantic-search`,
      (request) => {
        const { query_text, limit } = asked(request);
        const found = ranked(
          dashboardRows(dashboards),
          query_text,
          (row) => `${row.dashboard_name} ${row.description} ${row.semantic_description}`,
        );
        return json({ results: first(found, limit) });
      },
    ],
    [
      'GET',
      `${INDEX}/dashboards/queries/search`,
      (request) => {
        const { query_text, limit } = asked(request);
        return json({
          results: first(
            ranked(
              queryRows(dashboards),
              query_text,
              (row) => `${row.widget_title} ${row.query_text}`,
            ),
            limit,
          ),
        });
      },
    ],
    [
      'GET',
      `${INDEX}/queries/by-field`,
      (request) => {
        const { field_path = '', limit } = asked(request);
        const keypath = parseKeypath(field_path);
        const names = [field_path, keypath && keypathText(keypath)];
        const found = queryRows(dashboards).map((row) => ({
          ...row,
          matched_fields: row.extracted_fields.filter((field) => names.includes(field)),
        }));
        return json({
          queries: first(
            found.filter((row) => row.matched_fields.length > 0),
            limit,
          ),
        });
      },
    ],
    [
      'POST',
      '/api/v1/semantic-search/metrics',
      async (request) => {
        const { query, limit } = bodyOf(request);
        const found = ranked(
          (await metricNames()).map((name) => ({ name })),
          query,
          ({ name }) => name,
        );
        return json({
          results: first(found, limit).map(({ name, similarity }) => ({
            metric_name: name,
            description: null,
            metric_type: null,
            metric_suffixes: null,
            similarity_score: similarity,
          })),
        });
      },
    ],
    [
      'POST',
      '/api/v1/semantic-search/fields',
      (request) => {
        const { query, dataset_type, limit } = bodyOf(request);
        const found = ranked(
          sampled(rows, dataset_type, ({ keypath }) => keypathText(keypath)),
          query,
          ({ keypath }) => keypath.keys.join(' '),
        );
        return json({
          results: first(found, limit).map(({ keypath: { root, keys }, similarity }) => ({
            path_array: [root, ...keys],
            description: null,
            similarity_score: similarity,
          })),
        });
      },
    ],
    [
      'POST',
      '/api/v1/search-by-value',
      (request) => {
        const { query, dataset_type, limit, offset } = bodyOf(request);
        const found = ranked(
          sampled(rows, dataset_type, ({ keypath, value }) => keypathText(keypath) + toText(value)),
          query,
          ({ value }) => toText(value) ?? '',
        );
        const matches = first(found, limit, offset).map(({ keypath, value, similarity }) => ({
          key_matched: keypathText(keypath),
          value: toText(value),
          similarity_score: similarity,
        }));
        return json({ matches, total_hits: found.length });
      },
    ],
  ];
}

/** The leaves of the newest rows, one for each key. */
function sampled(store: RowStore, type: unknown, keyOf: (leaf: Leaf) => string): Leaf[] {
  const leaves = new Map<string, Leaf>();
  for (const name of type === 'all' ? ['logs', 'spans'] : [stringOr(type) ?? 'logs']) {
    let count = 0;
    store.dataset(name, 'archive')?.(undefined, (row) => {
      for (const leaf of leavesOf(row)) leaves.set(keyOf(leaf), leaf);
      return ++count < SAMPLED_ROWS;
    });
  }
  return [...leaves.values()];
}

function dashboardRows(store: DashboardStore): Record<string, string | number | null>[] {
  return store.list().map(({ dashboard }) => ({
    dashboard_id: dashboard.id ?? null,
    dashboard_name: dashboard.name ?? null,
    dashboard_folder: store.folders.pathOf(dashboard.folderId?.value).join('/') || null,
    description: dashboard.description ?? '',
    semantic_description: widgetsOf(dashboard)
      .map(({ node }) => node.title)
      .join(', '),
    widget_count: widgetsOf(dashboard).length,
  }));
}

function queryRows(
  store: DashboardStore,
): { widget_title: string; query_text: string; extracted_fields: string[] }[] {
  return store.list().flatMap(({ dashboard }) =>
    queriesOf(dashboard).map((site) => ({
      query_text: site.text,
      dashboard_name: dashboard.name,
      dashboard_folder: store.folders.pathOf(dashboard.folderId?.value).join('/') || null,
      widget_title: site.owner.title,
      widget_type: site.owner.kind,
      query_context: site.language,
      extracted_fields: [...new Set(namesIn(site))],
    })),
  );
}

function namesIn({ language, text, fields }: QuerySite): string[] {
  if (language === 'lucene') return fields.map(({ node }) => keypathText(node));
  if (language === 'dataprime') {
    return (analyzeDataprime(text).sourceFields ?? []).map(({ field }) => keypathText(field));
  }
  const { root } = parsePromql(text);
  return root
    ? [
        ...selectorsOf(root).flatMap((selector) => metricOf(selector)?.text ?? []),
        ...labelUses(root).map(({ label }) => label.text),
      ]
    : [];
}
