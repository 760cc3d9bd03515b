import { WIDGET_KINDS, WIDGETS } from '../../dashboard/widgets/index.js';
import { displayKeysIn } from '../../plan/display-keys.js';
import type { PlanQuery, PlanWidget, QuerySettings, ClassicType } from '../../plan/format.js';
import { COMPILERS, isClassicType } from '../../plan/widgets/index.js';
import { REDUCERS } from '../../plan/widgets/parts.js';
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
import {
  aggregateOf,
  armOf,
  chartKeysOf,
  flagOf,
  legendShown,
  lineKeysOf,
  only,
  textOf,
  thresholdsOf,
  timeOf,
} from './guess-query.js';
import { asField, oneOrMany, tierOf, wordFor } from './plan-words.js';

export const widgetTypeOf = (widget: JsonObject): ClassicType | undefined =>
  WIDGET_KINDS.filter(isClassicType).find((type) => asObject(at(widget, 'definition', type)));

export const headingOf = (widget: JsonObject): PlanWidget => ({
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
  const display = displayKeysIn(body, type);
  if (queries)
    return { ...head, ...lineKeysOf(body), legend: legendShown(body), ...display, queries };
  const text = textOf(body.query);
  if (!text || keys.includes('queries')) return { ...head, raw: { definition: {} } };

  const settings = settingsOf(body);
  const arm = armOf(body.query);
  const stacked = keys.includes('stack') ? stackedGroupOf(arm) : undefined;
  const groups = [...groupsOf(arm), ...(stacked ? [stacked] : [])];
  const reduce = wordFor(REDUCERS, at(body.query, 'metrics', 'aggregation'));
  const guessed = only(keys, {
    ...text,
    ...settings,
    ...(body.unit === 'UNIT_PERCENT' && { unit: 'percent' }),
    groupBy: groups.length > 0 || !keys.includes('thresholds') ? oneOrMany(groups) : undefined,
    stack: stacked ? true : undefined,
    reduce,
    thresholds: thresholdsOf(body.thresholds),
    arc: flagOf(at(body, 'arcDisplay', 'valueArc')),
    legend: settings.legend ?? legendShown(body),
    columns: columnsOf(body.columns, text),
    sort: sortOf(body.orderBy, text),
    ...display,
    // `reduce` implies a range query, and no default may overrule it.
    ...(reduce && { promqlType: display.promqlType ?? 'unset' }),
  });
  // Without the groups that it needs, a widget compiles only when it has `raw`.
  return { ...head, ...guessed, raw: needsGroups && groups.length === 0 ? {} : undefined };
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
  const groups = groupsOf(at(line.query, 'logs'));
  return {
    ...head,
    ...settingsOf(line),
    groupBy: groups.length > 0 ? oneOrMany(groups) : undefined,
    legend: asString(line.seriesNameTemplate),
    ...displayKeysIn(line, 'query'),
  };
}

function settingsOf(body: JsonObject): QuerySettings {
  const logs = at(body.query, 'logs');
  return {
    aggregate: aggregateOf(
      at(logs, 'aggregation') ?? at(logs, 'logsAggregation') ?? at(logs, 'aggregations', 0),
    ),
    ...chartKeysOf(body),
    time: timeOf(armOf(body.query)),
    tier: tierOf(body),
  };
}

function groupsOf(arm: Json | undefined): string[] {
  const fields = asList(at(arm, 'groupBys') ?? at(arm, 'groupNamesFields') ?? at(arm, 'groupBy'));
  if (fields.length > 0) return fields.flatMap((field) => asField(field) ?? []);
  return stringsIn(at(arm, 'groupNames'));
}

const stackedGroupOf = (arm: Json | undefined): string | undefined =>
  asField(at(arm, 'stackedGroupNameField')) ?? asString(at(arm, 'stackedGroupName'));

const columnOf = (field: string, { dataprime }: QuerySettings): string =>
  dataprime ? field.replace(/^\$d\.(?=\w+$)/, '') : field;

function sortOf(orderBy: Json | undefined, text: QuerySettings): PlanWidget['sort'] {
  const field = asString(at(orderBy, 'field'));
  const direction = at(orderBy, 'orderDirection') === 'ORDER_DIRECTION_ASC' ? 'asc' : 'desc';
  return field ? { [columnOf(field, text)]: direction } : undefined;
}

function columnsOf(columns: Json | undefined, text: QuerySettings): PlanWidget['columns'] {
  const widths = asList(columns).map((column) => {
    const field = asString(at(column, 'field')) ?? '';
    return [columnOf(field, text), asNumber(at(column, 'width')) ?? 'auto'] as const;
  });
  return widths.every(([, width]) => width === 'auto')
    ? widths.map(([name]) => name)
    : Object.fromEntries(widths);
}
