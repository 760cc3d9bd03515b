import { asObject, asString, at, stringsIn, type JsonObject } from '../../util/json.js';
import type { PlanFilter } from '../../plan/format.js';
import { asField, oneOrMany } from './plan-words.js';

export function rawFilter(filter: JsonObject): PlanFilter {
  return {
    ...headingOf(filter),
    ...(asObject(filter.source) ? { raw: { source: {} } } : { label: 'none' }),
  };
}

export function guessFilter(filter: JsonObject): PlanFilter {
  const { metrics, logs, spans } = asObject(filter.source) ?? {};
  const label = asString(at(metrics, 'label'));
  const field = asField(at(logs ?? spans, 'observationField'));
  if (!label && !field) return rawFilter(filter);
  const { equals, notEquals } = asObject(at(metrics ?? logs ?? spans, 'operator')) ?? {};
  const values = oneOrMany(stringsIn(at(notEquals ?? equals, 'selection', 'list', 'values')));
  return {
    label,
    metric: asString(at(metrics, 'metric')),
    field,
    source: spans ? 'spans' : undefined,
    ...(notEquals ? { not: values } : { is: values.length > 0 ? values : undefined }),
    all: at(equals, 'selection', 'all') ? true : undefined,
    ...headingOf(filter),
  };
}

const headingOf = ({ id, displayName, enabled, collapsed }: JsonObject): PlanFilter => ({
  title: asString(displayName),
  enabled: enabled === false ? false : undefined,
  collapsed: collapsed === true ? true : undefined,
  id: asString(at(id, 'value')),
});
