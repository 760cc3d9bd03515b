import type { Heatmap, WidgetsDynamic } from '../../dashboard/model.js';
import { metricOf, selectorsOf } from '../../promql/ast.js';
import { parsePromql } from '../../promql/parse.js';
import { SCALES, type Members } from '../chart-keys.js';
import type { PlanContext } from '../context.js';
import { traced } from '../draft.js';
import { gradient } from '../palette.js';
import { CHART_KEYS, type WidgetCompiler } from '../widgets/compiler.js';
import { DYNAMIC_KEYS, numberFormat, visualizing, type Source } from './definition.js';
import { categoryFields, timeField, valueField } from './fields.js';

const BUCKET_UNITS = [
  [/_seconds_bucket$/, 'HEATMAP_HISTOGRAM_BUCKET_UNIT_SECONDS'],
  [/_(milliseconds|ms)_bucket$/, 'HEATMAP_HISTOGRAM_BUCKET_UNIT_MILLISECONDS'],
  [/_(bytes|By)_bucket$/, 'HEATMAP_HISTOGRAM_BUCKET_UNIT_BYTES'],
] as const;

export const heatmap: WidgetCompiler<WidgetsDynamic> = {
  keys: [
    ...CHART_KEYS.filter((key) => key !== 'legend'),
    ...DYNAMIC_KEYS,
    'min',
    'max',
    'colors',
    'scale',
  ],
  namesSeries: false,
  compile: visualizing(({ widget, context }, source) => {
    const { node, pointer } = widget;
    const axes = axesOf(source, context);
    const grid = {
      ...axes,
      valueField: valueField(source, context),
      histogramBucketUnit: bucketUnitOf(source),
      ...numberFormat(widget),
      colorRange: gradient({ node: node.colors ?? 'blue', pointer: `${pointer}/colors` }, context),
      colorAxisMin: traced(`${pointer}/min`, node.min),
      colorAxisMax: traced(`${pointer}/max`, node.max),
      scaleType: node.scale && SCALES[node.scale],
    };
    return { promqlType: axes.xAxisFields ? 'instant' : 'range', visualization: { heatmap: grid } };
  }),
};

/** Time runs across if there is one; otherwise the first group does. */
function axesOf(
  source: Source,
  context: PlanContext,
): Members<Heatmap, 'xAxisFields' | 'yAxisFields'> {
  const { query } = source;
  const time = timeField(source, context);
  const groups = categoryFields(source, context);
  // No source gives the name of PromQL's time column, so Coralogix is left to pick it.
  if (query.language === 'promql' && groups.length === 1) return { yAxisFields: groups };
  const [across, ...down] = time ? [time, ...groups] : groups;
  if (across && down.length > 0) return { xAxisFields: [across], yAxisFields: down };
  const help = {
    promql: 'Group it by one label for a heatmap over time, as in sum by (le) (...), or by two.',
    dataprime:
      'Group by two keys, as in groupby $m.timestamp / $p.timeRange.suggestedInterval as time, route.',
    lucene: 'Name two fields in groupBy. For a heatmap over time, use DataPrime.',
  };
  if (query.readable)
    context.fail(
      query.text.pointer,
      'A heatmap needs two axes, and this query does not have them.',
      help[query.language],
    );
  return {};
}

/** Naming the unit tells Coralogix that the buckets are cumulative. */
function bucketUnitOf({
  query: { language, groups, text },
}: Source): Heatmap['histogramBucketUnit'] {
  const isHistogram = language === 'promql' && groups.some(({ node }) => node === 'le');
  return isHistogram ? bucketUnitIn(text.node) : undefined;
}

/** The unit that the name of a query's `_bucket` metric tells. */
export function bucketUnitIn(promql: string): Heatmap['histogramBucketUnit'] {
  const { root } = parsePromql(promql);
  const metrics = root ? selectorsOf(root).map((selector) => metricOf(selector)?.text ?? '') : [];
  return BUCKET_UNITS.find(([ending]) => metrics.some((metric) => ending.test(metric)))?.[1];
}
