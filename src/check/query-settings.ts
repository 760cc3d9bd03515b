import type { Dashboard, LogsAggregation, SpansAggregation } from '../dashboard/model.js';
import type { QuerySite } from '../dashboard/queries.js';
import { isObject } from '../util/json.js';
import { parentPointer, valueAt } from '../util/pointer.js';

/** The settings that stand beside a query's text. */
export function settingsOf(dashboard: Dashboard, site: QuerySite): Record<string, unknown> {
  const body = valueAt(dashboard, parentPointer(parentPointer(site.pointer)));
  return isObject(body) ? body : {};
}

export type LuceneAggregation = LogsAggregation & SpansAggregation;

const AGGREGATION_KEYS = ['aggregation', 'aggregations', 'logsAggregation', 'spansAggregation'];

/** What a Lucene query computes. Each kind of widget has its own key for it. */
export function luceneAggregations(dashboard: Dashboard, site: QuerySite): LuceneAggregation[] {
  const settings = settingsOf(dashboard, site);
  return AGGREGATION_KEYS.flatMap((key) => settings[key]).filter(isObject);
}
