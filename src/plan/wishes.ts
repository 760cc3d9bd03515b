import type { ErrorObject } from 'ajv';
import { own } from '../util/json.js';
import { segmentsOf, valueAt, type Pointer } from '../util/pointer.js';
import { looseName } from '../util/words.js';
import type { WidgetType } from './format.js';
import type { WidgetKey } from './widgets/compiler.js';

// What people ask for that Coralogix lacks, or that a plan spells in another way. Each answer says what comes nearest.

/** From the names, without case or separators, to the answer. */
type Answers = Record<string, string>;

const SPARKLINE =
  'Coralogix has no sparkline. Put a lineChart with legend: false beside the gauge, in a low row under rows.';
const JOIN =
  'A Coralogix table shows one query. In PromQL, tag each with label_replace(..., "measure", "NAME", "", "") and combine them with or, which gives a row for each. In DataPrime, use join.';

const WIDGET_KEYS: Answers = {
  'sparkline graphmode trend': SPARKLINE,
  'width span size gridpos w position':
    'The widgets of a row share its width equally. Lay the section out with rows, and put fewer widgets in a row to widen them.',
  'height h':
    'A row has a height, not a widget. Lay the section out with rows, and give the row height.',
  'join joins joinby merge transformations transform': JOIN,
  'alert alerts':
    'Coralogix keeps alerts apart from dashboards. To show a limit on a line chart, use thresholds.',
  datasource: "The query's key picks the data: promql, dataprime or lucene.",
  'rightaxis secondaxis yaxis axis axes':
    'A line chart gives each entry of queries its own unit, min, max and scale.',
  'overrides fieldconfig':
    "Give each entry of a line chart's queries its own settings, or each of a table's columns its own format.",
  'fill fillopacity area linewidth points':
    'Coralogix has no setting for this. stack: true draws a line chart as areas.',
  repeat: 'Coralogix repeats only sections. Give the widget a section of its own, with repeat.',
  annotations:
    'Annotations go at the top of the plan. For a horizontal line on this chart, use thresholds.',
  'stacking stacked stackedline': 'Use stack: true, or stack: percent.',
  'log logscale logarithmic scaletype': 'Use scale: log.',
  'precision digits decimalplaces': 'Use decimals.',
  'connectnulls spannulls': 'Use connectGaps: true.',
  'valuemappings valuemap valuemaps': 'Use mappings, as in { 0: Down, 1: Up }.',
  'thresholdline thresholdlines target': 'Use thresholds, as in { 0.5: red }.',
  'reducer calc calcs aggregation': 'For PromQL, use reduce. For Lucene, use aggregate.',
  'colorscheme palette': 'Use colors.',
  'pagesize resultsperpage maxseries top': 'Use limit.',
  'sortby orderby':
    'A dataTable takes sort, as in { count: desc }. Other widgets are sorted in their query.',
  'timerange timefrom range': 'Use time, as in time: 7d.',
  'url href': 'Use links, as in [{ title: Runbook, url: https://... }].',
  'expr targets': 'Put one PromQL query in promql, or several in queries.',
};

const TYPES: Answers = {
  sparkline: SPARKLINE,
  histogram: 'Use a heatmap of the buckets over time, or a barChart grouped by le.',
  'statetimeline statushistory':
    'Coralogix has no state timeline. Use a heatmap for the history, or a hexagon for the present.',
  bargauge: 'Use horizontalBarChart.',
  'logs list': 'Use table, with a DataPrime or Lucene query.',
  text: 'Use markdown.',
  'graph line chart area': 'Use lineChart.',
  'bar bars': 'Use barChart or horizontalBarChart.',
  'pie donut': 'Use pieChart.',
  'map worldmap': 'Use geomap.',
  'singlestat number': 'Use stat.',
};

const ONE_QUERY = 'Combine them in one query, or use a lineChart or barChart.';
const BY_THRESHOLDS = 'Its colours come from thresholds.';
const CUT_IN_QUERY = 'Limit the result in the query, with topk or limit.';

/** For keys that a plan has, on a widget that cannot have them. */
const NEAREST: Partial<Record<WidgetType, Partial<Record<WidgetKey, string>>>> = {
  gauge: {
    queries: ONE_QUERY,
    colors: BY_THRESHOLDS,
    limit: CUT_IN_QUERY,
    mappings: 'Reduce inside the query, as in max_over_time(...[${__range}]), and remove reduce.',
  },
  hexagon: {
    colors: BY_THRESHOLDS,
    limit: CUT_IN_QUERY,
    mappings: 'Label its thresholds, as in { 0: { color: red, label: Down } }.',
  },
  pieChart: { queries: ONE_QUERY },
  dataTable: { queries: JOIN },
  table: {
    queries: JOIN,
    sort: 'Sort in the query, with sort_desc or orderby, or use type: dataTable.',
    mappings: 'Put mappings under the column, in columns.',
  },
};

export const nearestTo = (type: WidgetType, key: WidgetKey): string | undefined =>
  NEAREST[type]?.[key];

/** For an unknown key of a widget or query, or an unknown type. */
export function answerToWish(
  { keyword }: ErrorObject,
  pointer: Pointer,
  plan: unknown,
): string | undefined {
  const [key = '', , holder = ''] = segmentsOf(pointer).reverse();
  if (holder !== 'widgets' && holder !== 'queries') return undefined;
  if (keyword === 'additionalProperties') return answerIn(WIDGET_KEYS, key);
  return key === 'type' ? answerIn(TYPES, String(valueAt(plan, pointer))) : undefined;
}

function answerIn(answers: Answers, name: string): string | undefined {
  const entry = Object.keys(answers).find((names) => names.split(' ').includes(looseName(name)));
  return entry && own(answers, entry);
}
