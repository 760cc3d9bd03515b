import { isObject, type JsonObject } from '../util/json.js';
import type { PlanContext } from './context.js';
import { withPatch, type Draft } from './draft.js';
import type { DefaultsKind, PlanQuery, PlanWidget } from './format.js';
import { languageOf } from './query.js';

type Stated = PlanWidget & Pick<PlanQuery, 'name'>;

type KeysSetBy = Partial<Record<keyof Stated, string[]>>;

const ARMS = { promql: 'metrics', dataprime: 'dataprime', lucene: 'logs' } as const;

/** What each plan key sets. A default gives way to it, or stating the key would change nothing. */
const SET_BY: KeysSetBy = {
  name: ['name'],
  text: ['markdownText'],
  unit: ['unit', 'customUnit'],
  customUnit: ['unit', 'customUnit'],
  min: ['min', 'yAxisMin'],
  max: ['max', 'yAxisMax'],
  thresholds: ['thresholds'],
  columns: ['columns'],
  tier: ['dataModeType'],
  decimals: ['decimal'],
  limit: ['seriesCountLimit', 'maxSlicesPerChart', 'maxBarsPerChart', 'resultsPerPage'],
  colors: ['colorScheme'],
  scale: ['scaleType'],
  stack: ['stackedLine', 'xAxis'],
  connectGaps: ['connectNulls'],
  arc: ['arcDisplay', 'showInnerArc', 'showOuterArc'],
  sort: ['orderBy'],
};

const SET_IN_QUERY_BY: KeysSetBy = {
  groupBy: ['groupNames', 'groupNamesFields', 'groupBy', 'groupBys'],
  aggregate: ['aggregation', 'aggregations', 'logsAggregation'],
  reduce: ['aggregation', 'promqlQueryType'],
  stack: ['stackedGroupName', 'stackedGroupNameField'],
  time: ['timeFrame'],
};

function keysSetBy(node: Stated, table: KeysSetBy): string[] {
  const stated = (Object.keys(table) as (keyof Stated)[]).filter((key) => node[key] !== undefined);
  return stated.flatMap((key) => table[key] ?? []);
}

export function withDefaults<T>(
  draft: Draft<T>,
  kind: DefaultsKind,
  node: Stated,
  context: PlanContext,
): Draft<T> {
  const defaults = context.declared.defaults?.[kind];
  if (!defaults) return draft;
  context.countCopy(`/defaults/${kind}`);
  return withPatch<T>(draft, defaultsFor(node, defaults), `/defaults/${kind}`);
}

/** The part of a plan's `defaults` that applies to one widget or query. */
export function defaultsFor(node: Stated, defaults: JsonObject): JsonObject {
  const stated = keysSetBy(node, SET_BY);
  if (typeof node.legend === 'string') stated.push('seriesNameTemplate', 'groupNameTemplate');
  const { query, ...patch } = without(defaults, stated);
  if (typeof node.legend === 'boolean') {
    delete patch.showLegend;
    if (isObject(patch.legend)) patch.legend = without(patch.legend, ['isVisible']);
    else delete patch.legend;
  }
  const language = languageOf(node);
  const arm = language && isObject(query) ? query[ARMS[language]] : undefined;
  if (!language || !isObject(arm)) return patch;
  const inQuery = keysSetBy(node, SET_IN_QUERY_BY);
  const texts = ['promqlQuery', 'dataprimeQuery', 'luceneQuery'];
  return {
    ...patch,
    query: { [ARMS[language]]: without(arm, [...texts, ...inQuery]) },
  };
}

const without = (object: JsonObject, keys: string[]): JsonObject =>
  Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
