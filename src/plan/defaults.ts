import { isObject, type JsonObject } from '../util/json.js';
import type { PlanContext } from './context.js';
import { withPatch, type Draft } from './draft.js';
import type { DefaultsKind, PlanQuery, PlanWidget } from './format.js';
import { languageOf } from './query.js';

type Stated = PlanWidget & Pick<PlanQuery, 'name'>;

const ARMS = { promql: 'metrics', dataprime: 'dataprime', lucene: 'logs' } as const;

/** What each plan key sets. A default gives way to it, or stating the key would change nothing. */
const SET_BY: Partial<Record<keyof Stated, string[]>> = {
  name: ['name'],
  text: ['markdownText'],
  unit: ['unit', 'customUnit'],
  customUnit: ['unit', 'customUnit'],
  min: ['min', 'yAxisMin'],
  max: ['max', 'yAxisMax'],
  thresholds: ['thresholds'],
  columns: ['columns'],
  tier: ['dataModeType'],
};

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
  const stated = (Object.keys(SET_BY) as (keyof Stated)[]).flatMap((key) =>
    node[key] === undefined ? [] : (SET_BY[key] ?? []),
  );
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
  const groups =
    node.groupBy === undefined ? [] : ['groupNames', 'groupNamesFields', 'groupBy', 'groupBys'];
  const aggregates =
    node.aggregate === undefined ? [] : ['aggregation', 'aggregations', 'logsAggregation'];
  const texts = ['promqlQuery', 'dataprimeQuery', 'luceneQuery'];
  return {
    ...patch,
    query: { [ARMS[language]]: without(arm, [...texts, ...groups, ...aggregates]) },
  };
}

const without = (object: JsonObject, keys: string[]): JsonObject =>
  Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
