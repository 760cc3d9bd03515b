import { asString, at, stringsIn, type JsonObject } from '../util/json.js';
import { armOf } from './dynamic-differences.js';
import { settingsOf, type Settings } from './settings.js';

// Annotations and links, in the words of a plan. Both name widgets by id, which a person knows by title.

export type TitleOf = (widgetId: string) => string;

export function annotationSettings(annotation: JsonObject, titleOf: TitleOf): Settings {
  const { source, scope, color, ...rest } = annotation;
  const [kind, body] = armOf(source);
  const ids = stringsIn(at(scope, 'specificWidgets', 'widgetIds'));
  const widgets = at(scope, 'specificWidgets') ? ids.map(titleOf) : scope && 'all';
  return settingsOf({ ...rest, color: colorOf(annotation), widgets, source: kind, ...body });
}

export function linkSettings({ widgetId, name, ...rest }: JsonObject, titleOf: TitleOf): Settings {
  const widget = typeof widgetId === 'string' ? titleOf(widgetId) : undefined;
  return settingsOf({ title: name, widget, ...rest });
}

const colorOf = ({ color }: JsonObject): string | undefined =>
  asString(color)?.replace('ANNOTATION_COLOR_', '').toLowerCase();

/** For a horizontal line on one widget, which is what a line chart's `thresholds` become. */
export function thresholdLineOf(
  annotation: JsonObject,
): { widgetId: string; text: string } | undefined {
  const manual = at(annotation, 'source', 'manual');
  const instant = at(manual, 'strategy', 'instant');
  const [widgetId, ...others] = stringsIn(at(annotation, 'scope', 'specificWidgets', 'widgetIds'));
  const isLine = at(manual, 'orientation') === 'ANNOTATION_ORIENTATION_HORIZONTAL' && instant;
  if (!isLine || widgetId === undefined || others.length > 0) return undefined;
  const value = Number(at(instant, 'value') ?? 0);
  const name = asString(annotation.name) ?? '';
  // Without a label, the name only repeats the widget's title and the value.
  const label = name === '' || name.endsWith(`: ${value}`) ? '' : ` (${name})`;
  return { widgetId, text: `${value}: ${colorOf(annotation) ?? 'default'}${label}` };
}
