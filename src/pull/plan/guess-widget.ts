import { WIDGET_KINDS, WIDGETS } from '../../dashboard/widgets/index.js';
import { COMPILERS, isClassicType } from '../../plan/widgets/index.js';
import {
  asList,
  asNumber,
  asObject,
  asString,
  at,
  stringsIn,
  type Json,
  type JsonObject,
} from '../../util/json.js';
import type { PlanQuery, PlanWidget, QuerySettings, ClassicType } from '../../plan/format.js';
import { FIELD_AGGREGATIONS } from '../../plan/query.js';
import { COLORS } from '../../plan/thresholds.js';
import { UNITS } from '../../dashboard/units.js';
import { asField, oneOrMany, tierOf, wordFor } from './plan-words.js';

export const widgetTypeOf = (widget: JsonObject): ClassicType | undefined =>
  WIDGET_KINDS.filter(isClassicType).find((type) => asObject(at(widget, 'definition', type)));

const headingOf = (widget: JsonObject): PlanWidget => ({
  title: asString(widget.title),
  description: asString(widget.description),
});

/** A widget with no type. The empty object in `raw` tells the compiler that `raw` will say the rest. */
export function rawWidget(widget: JsonObject): PlanWidget {
  const key = ['definition', 'reference'].find((each) => asObject(widget[each]));
  return {
    ...headingOf(widget),
    id: asString(at(widget, 'id', 'value')),
    ...(key ? { raw: { [key]: {} } } : { text: '' }),
  };
}

/** `queries` are a line chart's, where they could be guessed. */
export function guessWidget(widget: JsonObject, queries: PlanQuery[] | undefined): PlanWidget {
  const type = widgetTypeOf(widget);
  const body = type && asObject(at(widget, 'definition', type));
  if (!type || !body) return rawWidget(widget);
  const id = asString(at(widget, 'id', 'value'));
  const { shows, needsGroups } = WIDGETS[type];
  const { keys } = COMPILERS[type];
  if (shows === 'text')
    return { ...headingOf(widget), id, text: asString(body.markdownText) ?? '' };

  const head = { ...headingOf(widget), type, id };
  const hidden = at(body, 'legend', 'isVisible') === false ? false : undefined;
  if (queries) return { ...head, legend: hidden, queries };
  const text = textOf(body.query);
  if (!text || keys.includes('queries')) return { ...head, raw: { definition: {} } };
  if (keys.includes('columns'))
    return { ...head, ...text, columns: columnsOf(body.columns, text), tier: tierOf(body) };
  const settings = { ...head, ...text, ...settingsOf(body) };
  if (keys.includes('thresholds')) {
    const unit = body.unit === 'UNIT_PERCENT' ? 'percent' : settings.unit;
    const range = { min: asNumber(body.min), max: asNumber(body.max) };
    return {
      ...settings,
      unit,
      ...range,
      thresholds: thresholdsOf(body.thresholds),
      legend: hidden,
    };
  }
  const groupBy =
    settings.groupBy ?? (text.lucene === undefined ? oneOrMany(groupNamesOf(body.query)) : []);
  const chart = { ...settings, groupBy, legend: asString(body.groupNameTemplate) || hidden };
  const axis = keys.includes('max') ? axisOf(body) : {};
  // Without the groups that it needs, a widget compiles only when it has `raw`.
  return { ...chart, ...axis, raw: needsGroups && groupBy.length === 0 ? {} : undefined };
}

export function rawQuery(line: JsonObject): PlanQuery {
  return {
    name: asString(line.name),
    id: asString(line.id),
    ...(asObject(line.query) ? { raw: { query: {} } } : { lucene: '' }),
  };
}

export function guessQuery(line: JsonObject): PlanQuery {
  const text = textOf(line.query);
  const head = text
    ? { name: asString(line.name), id: asString(line.id), ...text }
    : rawQuery(line);
  return {
    ...head,
    ...settingsOf(line),
    ...axisOf(line),
    legend: asString(line.seriesNameTemplate),
  };
}

function textOf(query: Json | undefined): QuerySettings | undefined {
  const promql = asString(at(query, 'metrics', 'promqlQuery', 'value'));
  if (promql) return { promql };
  const dataprime = asString(at(query, 'dataprime', 'dataprimeQuery', 'text'));
  if (dataprime) return { dataprime };
  return (
    asObject(at(query, 'logs')) && {
      lucene: asString(at(query, 'logs', 'luceneQuery', 'value')) ?? '',
    }
  );
}

const groupNamesOf = (query: Json | undefined): string[] =>
  stringsIn(at(query, 'metrics', 'groupNames') ?? at(query, 'dataprime', 'groupNames'));

const axisOf = (body: JsonObject): QuerySettings => ({
  min: asNumber(body.yAxisMin),
  max: asNumber(body.yAxisMax),
});

function settingsOf(body: JsonObject): QuerySettings {
  const logs = at(body.query, 'logs');
  const groups = asList(
    at(logs, 'groupBys') ?? at(logs, 'groupNamesFields') ?? at(logs, 'groupBy'),
  );
  const fields = groups.flatMap((group) => asField(group) ?? []);
  return {
    aggregate: aggregateOf(
      at(logs, 'aggregation') ?? at(logs, 'logsAggregation') ?? at(logs, 'aggregations', 0),
    ),
    groupBy: fields.length > 0 ? oneOrMany(fields) : undefined,
    unit: wordFor(UNITS, body.unit),
    customUnit: (body.unit === 'UNIT_CUSTOM' && asString(body.customUnit)) || undefined,
    tier: tierOf(body),
  };
}

function aggregateOf(aggregation: Json | undefined): string | undefined {
  const [kind, settings] = Object.entries(asObject(aggregation) ?? {})[0] ?? [];
  const field = asField(at(settings, 'observationField'));
  const percent = asNumber(at(settings, 'percent'));
  if (field && percent !== undefined) return `percentile(${Number(`${percent}e-2`)}, ${field})`;
  const name = wordFor(FIELD_AGGREGATIONS, kind);
  return field && name && `${name}(${field})`;
}

function thresholdsOf(thresholds: Json | undefined): PlanWidget['thresholds'] {
  const bands = asList(thresholds).map((band) => {
    const color = wordFor(COLORS, at(band, 'color')) ?? asString(at(band, 'color')) ?? '';
    const label = asString(at(band, 'label'));
    return [
      String(asNumber(at(band, 'from')) ?? 0),
      label === undefined ? color : { color, label },
    ] as const;
  });
  return bands.length > 0 ? Object.fromEntries(bands) : undefined;
}

function columnsOf(columns: Json | undefined, { dataprime }: QuerySettings): PlanWidget['columns'] {
  const widths = asList(columns).map((column) => {
    const field = asString(at(column, 'field')) ?? '';
    return [
      dataprime ? field.replace(/^\$d\.(?=\w+$)/, '') : field,
      asNumber(at(column, 'width')) ?? 'auto',
    ] as const;
  });
  return widths.every(([, width]) => width === 'auto')
    ? widths.map(([name]) => name)
    : Object.fromEntries(widths);
}
