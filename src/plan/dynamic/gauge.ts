import type { Located } from '../../dashboard/layout.js';
import type {
  ColorLabelMapping,
  StatCard,
  VisualizationGauge,
  WidgetsDynamic,
} from '../../dashboard/model.js';
import type { PlanContext } from '../context.js';
import { traced, type Draft } from '../draft.js';
import type { PlanWidget } from '../format.js';
import { solidColor } from '../palette.js';
import { hasArc } from '../thresholds.js';
import { CHART_KEYS, type WidgetCompiler } from '../widgets/compiler.js';
import { DYNAMIC_KEYS, numberFormat, visualizing, type Source } from './definition.js';
import { categoryFields, valueFields } from './fields.js';
import { mappingsIn } from './mappings.js';
import { scaleOf } from './scale.js';

/** With arcs it is a gauge, and without them a stat card, to which the web app rewrites a plain `stat`. */
export const gauge: WidgetCompiler<WidgetsDynamic> = {
  keys: [...CHART_KEYS, ...DYNAMIC_KEYS, 'min', 'max', 'thresholds', 'mappings', 'arc'],
  namesSeries: false,
  compile: visualizing(({ widget, context }, source) => {
    const { node, pointer } = widget;
    const rival = node.arc ? 'arc' : node.thresholds && 'thresholds';
    if (node.mappings && rival) {
      const help =
        'Give each mapping a color, or label the thresholds, as in { 0: { color: red, label: Down } }.';
      context.fail(
        `${pointer}/${rival}`,
        `Coralogix cannot combine "${rival}" with "mappings".`,
        help,
        'key',
      );
    }
    const isGauge = hasArc(node) && !node.mappings;
    return {
      promqlType: 'instant',
      visualization: isGauge
        ? { gauge: withArcs(widget, source, context) }
        : { statCard: statCard(widget, source, context) },
    };
  }),
};

function withArcs(
  widget: Located<PlanWidget>,
  source: Source,
  context: PlanContext,
): Draft<VisualizationGauge> {
  return {
    valueFields: valueFields(source, context),
    categoryFields: categoryFields(source, context),
    ...numberFormat(widget),
    ...scaleOf(widget, context),
    arcDisplay: { valueArc: true, thresholdArc: true },
    displaySeriesName: source.query.groups.length > 0,
  };
}

function statCard(
  widget: Located<PlanWidget>,
  source: Source,
  context: PlanContext,
): Draft<StatCard> {
  const { node } = widget;
  const values = valueFields(source, context, true);
  const isOwnValue = source.query.language === 'dataprime' && source.query.columns.length === 1;
  const categories = isOwnValue ? [] : categoryFields(source, context);
  const hasLabels =
    node.mappings ??
    Object.values(node.thresholds ?? {}).some((band) => typeof band !== 'string' && band.label);
  return {
    // Whether a card needs valueFields beside its primary value is not confirmed.
    valueFields: values,
    categoryFields: categories,
    primaryValue: { observationField: values[0] },
    title: categories[0] && { observationField: categories[0] },
    label: hasLabels ? { mappedValues: {} } : undefined,
    ...numberFormat(widget),
    colorLabelMapping: colorsOf(widget, context),
    legend: typeof node.legend === 'boolean' ? { isVisible: node.legend } : undefined,
  };
}

function colorsOf(
  widget: Located<PlanWidget>,
  context: PlanContext,
): Draft<ColorLabelMapping> | undefined {
  const { node } = widget;
  const colorBy = 'COLOR_APPLY_TARGET_VALUE';
  if (node.mappings) {
    const sections = mappingsIn(widget).map(({ value, text, color, pointer }) =>
      traced(pointer, {
        value,
        mapTo: text,
        color: color && (`COLOR_SOLID_TYPE_${solidColor(color, context)}` as const),
      }),
    );
    return { colorBy, value: { sections } };
  }
  const hasRange = node.min !== undefined || node.max !== undefined;
  if (!node.thresholds && !hasRange) return undefined;
  const { min, max, thresholds, thresholdType } = scaleOf(widget, context);
  return {
    colorBy,
    range: {
      thresholdType,
      thresholds,
      minMax: hasRange ? { custom: { min, max } } : { auto: {} },
    },
  };
}
