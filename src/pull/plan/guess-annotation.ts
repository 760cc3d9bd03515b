import { thresholdName } from '../../plan/annotations.js';
import type { PlanAnnotation, PlanLink } from '../../plan/format.js';
import { asNumber, asObject, asString, at, type Json, type JsonObject } from '../../util/json.js';
import { armOf, textOf } from './guess-query.js';
import { colorOf, tierOf } from './plan-words.js';

const headingOf = ({ name, description, enabled, color, id }: JsonObject): PlanAnnotation => ({
  name: asString(name) || 'Untitled',
  description: asString(description),
  enabled: enabled === false ? false : undefined,
  color: colorOf(color),
  id: asString(id),
});

export function rawAnnotation(annotation: JsonObject): PlanAnnotation {
  const source = asObject(annotation.source) ? { raw: { source: {} } } : { lucene: '' };
  return { ...headingOf(annotation), ...source };
}

export function guessAnnotation(annotation: JsonObject): PlanAnnotation {
  const { metrics, logs, spans, dataprime } = asObject(annotation.source) ?? {};
  const query = textOf({
    metrics: metrics ?? null,
    logs: logs ?? spans ?? null,
    dataprime: { dataprimeQuery: at(dataprime, 'query') ?? null },
  });
  if (!query) return rawAnnotation(annotation);
  const arm = armOf(annotation.source);
  return {
    ...headingOf(annotation),
    ...query,
    source: spans ? 'spans' : undefined,
    text: asString(at(arm, 'messageTemplate')),
    tier: tierOf(arm),
  };
}

/** The value and the widget of an annotation that is a horizontal line on one widget. */
export function asThresholdLine(annotation: Json): { value: number; widgetId: Json } | undefined {
  const manual = at(annotation, 'source', 'manual');
  const value = asNumber(at(manual, 'strategy', 'instant', 'value'));
  const widgetId = at(annotation, 'scope', 'specificWidgets', 'widgetIds', 0);
  const isHorizontal = at(manual, 'orientation') === 'ANNOTATION_ORIENTATION_HORIZONTAL';
  return isHorizontal && value !== undefined && widgetId ? { value, widgetId } : undefined;
}

export function guessThreshold(
  { name, color, id }: JsonObject,
  value: number,
  title: string | undefined,
): { color: string; label?: string; id?: string } {
  const label = name === thresholdName(title, value) ? undefined : asString(name);
  return { color: colorOf(color) ?? 'red', label, id: asString(id) };
}

export function rawLink({ name, id }: JsonObject): PlanLink {
  return { title: asString(name) || 'Untitled', id: asString(id), raw: { definition: {} } };
}

export function guessLink(action: JsonObject): PlanLink {
  const url = asString(at(action, 'definition', 'customAction', 'url'));
  const dashboard = asString(at(action, 'definition', 'goToDashboardAction', 'dashboardId'));
  return url || dashboard
    ? { ...rawLink(action), url, dashboard, raw: undefined }
    : rawLink(action);
}
